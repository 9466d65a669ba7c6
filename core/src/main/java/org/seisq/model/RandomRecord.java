package org.seisq.model;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.seisq.core.Component;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.propagation.SnellRay;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;

/**
 * Models a random survey: acoustic plane waves at normal incidence with every internal multiple,
 * and the extra delay and loss of each level's Snell ray. There is no near field, shear wave or
 * head wave.
 */
final class RandomRecord {
  /**
   * A ray: its time, what its slant adds to that and to t*, its spreading and its cosine at the
   * level.
   */
  @SuppressWarnings("ArrayRecordComponent") // a working array, never compared
  private record Ray(
      double depth,
      double seconds,
      double delay,
      double loss,
      double spread,
      double cosine,
      double[] lengths) {}

  private final RandomVsp vsp;
  private final RandomGround ground;
  private final RandomInstruments instruments;
  private final Wavefield wavefield;
  private final Position source;
  private final double hertz;
  private final int levels;

  /** A fibre's gauge in metres, or 0. */
  private final double gauge;

  /** One for each level, and for a fibre then one for the far end of each gauge. */
  private final List<Ray> rays;

  private final double start;
  private final int samples;
  private final int size;

  RandomRecord(RandomVsp vsp) {
    this.vsp = vsp;
    ground = new RandomGround(vsp);
    instruments = new RandomInstruments(vsp);
    hertz = vsp.number("hertz");
    wavefield =
        new Wavefield(ground.earth, Settings.DEFAULTS.with(VspModeller.REFERENCE_HZ, hertz));
    source = Position.of(vsp.number("offset") * vsp.number("depth"), 0);
    levels = ground.depths.length;
    gauge = vsp.is("kind", "fibre") ? Math.min(10, Math.ceil(vsp.number("speed") / hertz / 6)) : 0;
    rays =
        Parallel.map(
            gauge > 0 ? 2 * levels : levels,
            i -> ray(ground.depths[i % levels] + (i < levels ? gauge : -gauge) / 2));
    start =
        vsp.number("lead") > 0
            ? Math.floor(1000 * (Vectors.min(rays, Ray::seconds) - vsp.number("lead") / hertz))
                / 1000
            : 0;
    double end = Vectors.max(rays, Ray::seconds) + vsp.number("tail") / hertz;
    samples = (int) ((end - start) / instruments.interval);
    size = Fft.size((int) ((2.6 * (end - Math.min(0, start)) + 20 / hertz) / instruments.interval));
  }

  private Ray ray(double depth) {
    EarthModel earth = ground.earth;
    double[] lengths = SnellRay.lengths(earth.tops, ground.smooth, source, Position.of(0, depth));
    int last = earth.layerAt(depth);
    double seconds = Vectors.sum(lengths.length, j -> lengths[j] / earth.velocities[j]);
    return new Ray(
        depth,
        seconds,
        seconds - ground.integral(depth, j -> 1 / earth.velocities[j]),
        Vectors.sum(lengths.length, j -> lengths[j] * earth.inverseQ[j] / earth.velocities[j])
            - tStar(depth),
        Vectors.sum(lengths.length, j -> lengths[j] / ground.smooth[j]),
        (depth - earth.tops[last]) / lengths[last],
        lengths);
  }

  private double tStar(double depth) {
    return ground.integral(depth, j -> ground.earth.inverseQ[j] / ground.earth.velocities[j]);
  }

  private double frequency(int bin) {
    return Math.max(bin, 1e-3) / (size * instruments.interval);
  }

  KnownVsp survey() {
    double[][] spectra = new double[levels][size];
    double[][] direct = new double[levels][size / 2];
    RandomFaults faults = new RandomFaults(vsp, ground.depths, gauge);
    double[] depths = Vectors.each(rays, Ray::depth);
    double seaFloor = vsp.is("cover", "water") ? vsp.stream(7).nextDouble(0.3, 0.6) : 0;
    // Frequencies past Nyquist fold back, so that aliases are real.
    Parallel.forEach(
        size / 2 - 1,
        below -> {
          int bin = below + 1;
          for (int k : new int[] {bin, size - bin}) {
            double f = frequency(k);
            Complex pulse =
                f < 8 * hertz
                    ? instruments
                        .pulse(f, (size - samples) * instruments.interval * hertz / 2)
                        .multiply(Fft.polar(1, 2 * Math.PI * f * start))
                    : Complex.ZERO;
            if (pulse.abs() > 1e-7) {
              List<Wavefield.Waves> waves = wavefield.at(f, depths);
              Complex bounce = Fft.polar(-seaFloor, -4 * Math.PI * f * ground.floor / 1500);
              for (int i = 0; i < levels; i++) {
                Complex[] both = seen(i, f, waves, bounce);
                Complex whole = faults.recorded(i, f, both[0], rays.get(i).spread).multiply(pulse);
                spectra[i][2 * bin] += whole.getReal();
                spectra[i][2 * bin + 1] += k == bin ? whole.getImaginary() : -whole.getImaginary();
                direct[i][bin] += k == bin ? both[1].abs() * pulse.abs() : 0;
              }
            }
          }
        });
    List<double[]> clean = Parallel.map(levels, i -> Fft.inverse(spectra[i], samples));
    double level = Vectors.peak(clean.get(levels - 1)) * Math.pow(10, -vsp.number("snr") / 20);
    double[] raw = Vectors.tabulate(size / 2, k -> instruments.noise(frequency(k)));
    double[] colour = Vectors.scaled(raw, 1 / Vectors.rms(raw));
    SplittableRandom random = vsp.stream(6);
    double[] noise =
        Vectors.map(
            ground.depths, z -> level * Math.exp(vsp.number("patchy") * random.nextGaussian()));
    List<Trace> traces =
        Lists.tabulate(
            levels,
            i ->
                Trace.of(noisy(clean.get(i), noise[i], colour, random), instruments.interval)
                    .withStartSeconds(start)
                    .withSource(source)
                    .withReceiver(Position.of(0, ground.depths[i]))
                    .withGaugeLength(gauge)
                    .withComponent(
                        gauge > 0 || vsp.is("sensor", "hydrophone")
                            ? Component.SCALAR
                            : Component.VERTICAL));
    return new KnownVsp(
        faults.spoil(traces, level),
        ground.earth,
        ground.layers,
        truth(Vectors.tabulate(size / 2, k -> direct[levels / 2][k])),
        bounds(i -> information(direct[i], Vectors.scaled(colour, noise[i]))));
  }

  /**
   * Returns a level's whole response and its downgoing part. A fibre takes the difference across
   * its gauge.
   */
  private Complex[] seen(int level, double f, List<Wavefield.Waves> waves, Complex bounce) {
    Complex[] both = {Complex.ZERO, Complex.ZERO};
    boolean pressure = vsp.is("sensor", "hydrophone");
    for (int i = level; i < rays.size(); i += levels) {
      Ray ray = rays.get(i);
      Complex slant =
          ray.delay > 1e-9
              ? ConstantQ.KJARTANSSON
                  .response(ray.loss / ray.delay, ray.delay, f, hertz)
                  .multiply(Fft.polar(1, -2 * Math.PI * f * ray.delay))
              : Complex.ONE;
      slant =
          slant.multiply(
              (i == level ? 1 : -1) * (pressure ? 1 : Math.max(0.2, ray.cosine)) / ray.spread);
      // The water's multiples, as many as the record holds.
      Complex train = Complex.ZERO;
      for (int k =
              bounce.abs() > 0
                  ? (int) Math.min(11, size * instruments.interval * 375 / ground.floor)
                  : 0;
          k >= 0;
          k--) {
        train = train.multiply(bounce).add(ray.spread / (ray.spread + 3000 * k * ground.floor));
      }
      Wavefield.Waves wave = waves.get(i);
      both[0] =
          both[0].add(
              (pressure ? wave.pressure() : wave.velocity()).multiply(slant).multiply(train));
      both[1] =
          both[1].add(
              wave.down().multiply(slant).multiply(pressure ? wave.impedance() : Complex.ONE));
    }
    return both;
  }

  private double[] noisy(double[] clean, double rms, double[] colour, SplittableRandom random) {
    Supplier<double[]> noise =
        () ->
            Fft.inverse(
                Vectors.tabulate(
                    size,
                    j ->
                        j < 2
                            ? 0
                            : colour[j / 2] * random.nextGaussian() * rms * Math.sqrt(size / 2.0)),
                samples);
    double[] steady = noise.get();
    boolean bursts = random.nextDouble() < vsp.number("bursts");
    double[] burst =
        bursts ? Vectors.scaled(noise.get(), random.nextDouble(4, 20)) : new double[samples];
    double at = random.nextDouble(samples);
    double width = random.nextDouble(0.5, 3) * vsp.number("sampling");
    return Vectors.tabulate(
        samples,
        j ->
            clean[j]
                + steady[j]
                + (bursts ? burst[j] * Math.exp(-Math.pow((j - at) / width, 2)) : 0));
  }

  /** Thin beds add the slope of the transmitted wave's spectrum, weighted by the pulse's power. */
  private List<Double> truth(double[] pulse) {
    double[] bounds = ground.layers.boundaries();
    double[] loss = Vectors.map(bounds, this::tStar);
    if (vsp.number("bedding") > 0 || vsp.is("body", "coal")) {
      int[] bins = Lists.indices(pulse.length, k -> pulse[k] > Vectors.max(pulse) / 20);
      double[] f = Vectors.tabulate(bins.length, k -> frequency(bins[k]));
      double[] weights = Vectors.tabulate(bins.length, k -> pulse[bins[k]] * pulse[bins[k]]);
      List<List<Wavefield.Waves>> waves = Parallel.map(f.length, k -> wavefield.at(f[k], bounds));
      Arrays.setAll(
          loss,
          b ->
              -Line.fit(f, Vectors.each(waves, at -> Math.log(at.get(b).down().abs())), weights)
                      .slope()
                  / Math.PI);
    }
    double[] times =
        Vectors.map(bounds, z -> ground.integral(z, j -> 1 / ground.earth.velocities[j]));
    return Lists.tabulate(
        bounds.length - 1, k -> (loss[k + 1] - loss[k]) / (times[k + 1] - times[k]));
  }

  /**
   * Returns the information on t* in a pulse's amplitude and phase, less what a free gain and time
   * take.
   */
  private double information(double[] signal, double[] noise) {
    double[] f = Vectors.tabulate(signal.length, this::frequency);
    double[] weights =
        Vectors.tabulate(
            f.length, k -> 2 * Math.pow(signal[k] / (noise[k] + 1e-6 * noise[1]), 2) / size);
    double[] logs = Vectors.map(f, Math::log);
    double[] timed = Vectors.tabulate(f.length, k -> 4 * weights[k] * f[k] * f[k]);
    return Math.PI * Math.PI * spread(f, weights) + spread(logs, timed);
  }

  private static double spread(double[] x, double[] weights) {
    double mean = Vectors.dot(x, weights) / Vectors.sum(weights);
    return Vectors.sum(x.length, k -> weights[k] * (x[k] - mean) * (x[k] - mean));
  }

  private List<Double> bounds(IntToDoubleFunction information) {
    int count = ground.layers.count();
    EarthModel earth = ground.earth;
    double[][] rows = new double[levels][count + 1];
    for (int i = 0; i < levels; i++) {
      rows[i][count] = 1;
      for (int j = 0, k = 0; j < earth.tops.length; j++) {
        k += k < count - 1 && earth.tops[j] >= ground.layers.bottom(k) ? 1 : 0;
        rows[i][k] +=
            earth.tops[j] >= ground.layers.top(0)
                ? rays.get(i).lengths[j] / earth.velocities[j]
                : 0;
      }
    }
    NormalEquations.Solution best =
        NormalEquations.solve(
            new Misfit(
                new DenseOperator(rows),
                new double[levels],
                Vectors.tabulate(levels, information)));
    return Lists.tabulate(count, k -> Math.sqrt(best.variance(k)));
  }
}
