package org.seisq.model;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * What the field adds to a random survey: a tool's settings, a fibre's own noise, other waves, bad
 * levels and processing.
 */
final class RandomFaults {
  private final RandomVsp vsp;
  private final double[] depths;
  private final boolean fibre;
  private final double hertz;
  private final SplittableRandom random;

  /** Each level's shot from 0, and the t* and the delay that its shot and its clamping add. */
  private final int[] shots;

  private final double[] tilts;
  private final double[] delays;

  RandomFaults(RandomVsp vsp, double[] depths, double gauge) {
    this.vsp = vsp;
    this.depths = depths;
    fibre = gauge > 0;
    hertz = vsp.number("hertz");
    random = vsp.stream(8);
    // A tool moves up the well as its source ages. These are in periods.
    double spread = vsp.is("kind", "tool") ? 1 / hertz : 0;
    shots =
        IntStream.range(0, depths.length)
            .map(i -> spread > 0 ? (depths.length - 1 - i) / (int) vsp.number("sondes") : 0)
            .toArray();
    double drift = 0.03 * random.nextGaussian() / (shots[0] + 1);
    double[] own = Vectors.tabulate(shots[0] + 1, s -> drift * s + 0.01 * random.nextGaussian());
    double[] jitter = Vectors.map(own, s -> 0.05 * random.nextGaussian());
    tilts =
        Vectors.tabulate(
            shots.length, i -> spread * (own[shots[i]] + 0.005 * random.nextGaussian()));
    delays = Vectors.tabulate(shots.length, i -> spread * jitter[shots[i]]);
  }

  /**
   * Returns a level's response, whose geometrical spreading is given, with its shot's changes and
   * any wave in the well.
   */
  Complex recorded(int level, double f, Complex response, double spreading) {
    Complex whole = response;
    double z = depths[level];
    double x = f / hertz;
    double size = (vsp.is("sensor", "hydrophone") ? 1e6 : 1) / spreading;
    if (vsp.is("fault", "tube") && !fibre) {
      whole =
          whole.add(
              Fft.polar(
                  size * Math.exp(-x * x),
                  -2 * Math.PI * f * (z + vsp.number("offset") * vsp.number("depth")) / 1400));
    } else if (vsp.is("fault", "casing") && !fibre && level < depths.length / 2) {
      whole =
          whole.add(
              Fft.polar(0.01 * size, -2 * Math.PI * f * z / 5200)
                  .divide(new Complex(1 - x * x / 4, x / 20)));
    }
    return tilts[level] == 0
        ? whole
        : whole
            .multiply(
                ConstantQ.KJARTANSSON.response(tilts[level] * hertz / 1e3, 1e3 / hertz, f, hertz))
            .multiply(Fft.polar(1, -2 * Math.PI * f * delays[level]));
  }

  /** Returns the traces as the crew hands them over, given the noise's usual RMS. */
  Gather spoil(List<Trace> traces, double noise) {
    double[] common =
        Samples.runningMean(
            Vectors.map(
                traces.get(0).samples(), v -> fibre ? 6 * noise * random.nextGaussian() : 0),
            2);
    double mains = 2 * Math.PI * (random.nextBoolean() ? 50 : 60);
    return Gather.of(
        Lists.tabulate(
            traces.size(),
            i -> {
              Trace trace = traces.get(i);
              double hum = vsp.is("fault", "hum") ? random.nextDouble(10) * noise : 0;
              double phase = random.nextDouble(2 * Math.PI);
              double[] x =
                  Vectors.tabulate(
                      trace.size(),
                      j ->
                          (trace.sample(j)
                                  + common[j]
                                  + hum * Math.sin(mains * trace.timeAt(j) + phase))
                              * (vsp.is("fault", "gain")
                                  ? Math.pow(Math.max(trace.timeAt(j), 1 / hertz), 1.5)
                                  : 1));
              x[random.nextInt(x.length)] += fibre && random.nextInt(20) == 0 ? 60 * noise : 0;
              return trace
                  .withSamples(
                      vsp.is("fault", "levels") ? bad(x, trace.intervalSeconds(), noise) : x)
                  .withRecord(1 + shots[i]);
            }));
  }

  /** One level in ten is dead, reversed, clipped or ringing. */
  private double[] bad(double[] x, double interval, double noise) {
    double limit = 0.35 * Vectors.peak(x);
    return switch (random.nextInt(40)) {
      case 0 -> Vectors.map(x, v -> noise * random.nextGaussian());
      case 1 -> Vectors.scaled(x, -1);
      case 2 -> Vectors.map(x, v -> Math.max(-limit, Math.min(limit, v)));
      case 3 ->
          Fft.filter(
              x,
              interval,
              f -> new Complex(1 - Math.pow(f / hertz / 1.3, 2), f / hertz / 15).reciprocal());
      default -> x;
    };
  }
}
