package org.seisq.internal.picking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;

/** Rejects dead, clipped, ringing and incoherent levels, judged against their neighbours. */
public final class Screening {
  public static final String LOST = "lost: the wave could not be followed here";

  private static final String DEAD = "dead: no arrival above the noise";

  private static final String RINGS = "ringing: oscillates long after the pulse";

  /** Band-passed noise reaches about three times its RMS somewhere near any pick. */
  private static final double AUDIBLE = 3.5;

  /** A path through noise alone keeps to crests of about twice its RMS. */
  private static final double AUDIBLE_IN_A_RUN = 2.5;

  /** A trace with a wave at this multiple of its noise is not dead. */
  public static final double CLEAR = 6;

  /** Under this correlation, most of a pulse's energy is not its neighbours' pulse. */
  private static final double LEAST_CORRELATION = 0.5;

  /** A level is clipped if clipping its neighbours' pulse leaves under this share of the misfit. */
  private static final double CLIPPED_MISFIT = 0.35;

  /** A pulse that differs from its neighbours' by under this share of energy is not clipped. */
  private static final double NEGLIGIBLE_MISFIT = 0.003;

  /** A tail rings at this multiple of its neighbours' energy, plus this or the tails' spread. */
  private static final double RINGING = 3;

  private static final double TAIL_OVER_USUAL = 0.02;

  /** Periods from the peak to where the tail begins. */
  private static final double TAIL_START = 1.2;

  /** Noise in a tail's few periods stays under this multiple of its mean power. */
  private static final double TAIL_NOISE = 5;

  private final PulseScale scale;
  private final PulseScale coarse;

  /** Prepares to screen pulses of one scale. */
  public Screening(PulseScale scale) {
    this.scale = scale;
    coarse = scale.coarse();
  }

  /** Screens each line, sparing the traces whose numbers are given. */
  public Selection<Arrival> screen(Selection<Arrival> all, List<Integer> spared) {
    List<List<Arrival>> lines = Lines.of(all.kept());
    List<String[]> reasons = Parallel.map(lines.size(), i -> reasons(lines.get(i)));
    List<Arrival> kept = new ArrayList<>();
    List<LeftOut> rejected = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      for (int i = 0; i < lines.get(at).size(); i++) {
        Arrival arrival = lines.get(at).get(i);
        String reason = reasons.get(at)[i];
        if (reason.isEmpty() || spared.contains(arrival.number())) {
          kept.add(arrival);
        } else {
          rejected.add(
              reason.equals(DEAD) || reason.equals(LOST)
                  ? arrival.channel().rejected(reason)
                  : arrival.rejected(reason));
        }
      }
    }
    return all.then(kept, rejected);
  }

  private String[] reasons(List<Arrival> line) {
    if (line.get(0).rough().onLobe()) {
      return reasonsOnLobe(line);
    }
    String[] reasons = new String[line.size()];
    Parallel.forEach(
        reasons.length,
        i ->
            reasons[i] =
                line.get(i).height() > AUDIBLE * line.get(i).noise().rms()
                    ? ""
                    : absent(line.get(i)));
    int[] sound = Lists.indices(reasons.length, i -> reasons[i].isEmpty());
    List<Arrival> live = Arrays.stream(sound).mapToObj(line::get).toList();
    List<double[]> pulses = Parallel.map(sound.length, i -> pulse(live.get(i)));
    double[] tails = Vectors.each(live, this::tail);
    double spread = Math.max(TAIL_OVER_USUAL, Stats.robustDeviation(tails));
    Predicate<Arrival> saturated = Saturation.in(live, scale);
    Parallel.forEach(
        sound.length,
        i ->
            reasons[sound[i]] =
                saturated.test(live.get(i))
                    ? Saturation.REASON
                    : faultBesideNeighbours(live, i, pulses, tails, spread));
    return reasons;
  }

  /** Judges a faint array's levels by runs, since their lobe was found across many. */
  private static String[] reasonsOnLobe(List<Arrival> line) {
    double[] snr = Vectors.each(line, s -> s.height() / s.noise().rms());
    double[] correlation = Vectors.each(line, Arrival::correlation);
    IntPredicate audible =
        i ->
            Stats.median(Samples.around(snr, i, 2)) > AUDIBLE_IN_A_RUN
                && Stats.median(Samples.around(correlation, i, 2)) > LEAST_CORRELATION;
    return IntStream.range(0, line.size())
        .mapToObj(i -> audible.test(i) ? "" : absent(line.get(i)))
        .toArray(String[]::new);
  }

  /** A trace with a strong wave somewhere is not dead, even if the one followed is missing. */
  private static String absent(Arrival arrival) {
    return arrival.rough().loudest() > CLEAR * arrival.noise().rms() ? LOST : DEAD;
  }

  private String faultBesideNeighbours(
      List<Arrival> live, int index, List<double[]> pulses, double[] tails, double spread) {
    int[] others = Arrays.stream(Lines.near(live, index, 4)).filter(j -> j != index).toArray();
    if (others.length < 3) {
      return "";
    }
    double[] stack = new double[pulses.get(index).length];
    Arrays.stream(others).forEach(j -> Vectors.addScaled(stack, pulses.get(j), 1));
    double[] theirs = Vectors.tabulate(others.length, j -> tails[others[j]]);
    if (clipping(pulses.get(index), stack) < CLIPPED_MISFIT) {
      return "clipped: its neighbours' pulse with the peaks cut off";
    }
    if (tails[index] > RINGING * Stats.median(theirs) + spread) {
      return RINGS;
    }
    return live.get(index).correlation() < LEAST_CORRELATION
        ? "incoherent: unlike its neighbours"
        : "";
  }

  private double[] pulse(Arrival arrival) {
    int half = scale.samples(1);
    double[] pulse = arrival.wave().cut(arrival.peak() - half * scale.interval, 2 * half + 1);
    return Vectors.scaled(pulse, 1 / Vectors.rms(pulse));
  }

  /** Returns the energy after the pulse, beyond what noise explains, as a share of the pulse's. */
  private double tail(Arrival arrival) {
    double[] x = arrival.bandPassed().cut(arrival.peak() - coarse.seconds(1), coarse.samples(5));
    int split = coarse.samples(1 + TAIL_START);
    double after =
        Samples.meanSquare(x, split, x.length)
            - TAIL_NOISE * arrival.noise().rms() * arrival.noise().rms();
    return Math.max(0, after) * (x.length - split) / (Samples.meanSquare(x, 0, split) * split);
  }

  /** Returns the misfit of the stack when best clipped, over its misfit when not clipped. */
  private static double clipping(double[] pulse, double[] stack) {
    double whole = 1 - Math.pow(Vectors.cosine(pulse, stack), 2);
    if (!(whole > NEGLIGIBLE_MISFIT)) {
      return 1;
    }
    double best = whole;
    double peak = Vectors.peak(stack);
    double[] cut = new double[stack.length];
    for (int tenths = 1; tenths <= 8; tenths++) {
      double limit = peak * tenths / 10;
      for (int i = 0; i < cut.length; i++) {
        cut[i] = stack[i] > limit ? limit : stack[i] < -limit ? -limit : stack[i];
      }
      best = Math.min(best, 1 - Math.pow(Vectors.cosine(pulse, cut), 2));
    }
    return best / whole;
  }
}
