package org.seisq.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.picking.Arrival;
import org.seisq.internal.picking.PulseScale;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.signal.Taper;
import org.seisq.signal.Window;

/**
 * What stacks of the picked levels show of the pulse.
 *
 * @param peakLag seconds from the pick to the main peak
 * @param rise seconds from the start of the pulse's energy to its main peak
 * @param period the dominant period where the pulse is broadest, in seconds
 * @param room seconds from the peak until a stronger wave comes on many levels, if one does
 * @param ambiguous whether it could as well be of the other kind
 */
record PulseShape(
    Pulse kind, double peakLag, double rise, double period, double room, boolean ambiguous) {

  /** No zero-phase pulse rises in fewer periods. The sharpest in use, Ricker's, takes 0.77. */
  private static final double LEAST_RISE = 0.65;

  /** Noise stays within this multiple of its RMS over the period or two before a pulse. */
  private static final double NOISE_REACH = 3;

  /** Periods from a window's opening to a causal onset: the ramp and the pick's error. */
  private static final double BEFORE_ONSET = 0.85;

  /** Periods from a causal peak to the window's close, by when the pulse's tail is spent. */
  private static final double AFTER_PEAK = 2.4;

  /** Periods either side of a zero-phase peak, which hold a sweep's main side lobes. */
  private static final double ABOUT_PEAK = 2.2;

  /**
   * The window closes before a wave so many times the pulse's height comes on this share of the
   * levels.
   */
  private static final double STRONGER = 2;

  private static final double CROWDED = 0.25;

  /** The periods after a pulse that any window reaches. */
  private static final double LOOKED_AHEAD = 6;

  static PulseShape of(List<Arrival> live, PulseScale scale, @Nullable Pulse given) {
    List<Arrival> byTime = Lists.sorted(live, s -> s.peak());
    int third = (byTime.size() + 2) / 3;
    double room = room(live, scale);
    int half = scale.samples(3);
    // A faint array's stack is still noisy, and noise must not be taken for the pulse's start.
    boolean faint = live.get(0).rough().onLobe();
    int smoothing = faint ? (int) (scale.period / 14) : 0;
    ToDoubleFunction<double[]> noise =
        x -> faint ? NOISE_REACH * Math.sqrt(Samples.meanSquare(x, 0, scale.samples(1.5))) : 0;
    double[] early =
        Samples.localMean(stack(byTime.subList(0, third), half, scale.interval), smoothing);
    double[] late =
        Samples.localMean(
            stack(byTime.subList(byTime.size() - third, byTime.size()), half, scale.interval),
            smoothing);
    double onset = (half - onset(early, half, scale, noise.applyAsDouble(early))) * scale.interval;
    boolean slow = onset > scale.seconds(LEAST_RISE);
    double[] whole = stack(byTime.subList(0, third), scale.samples(LOOKED_AHEAD), scale.interval);
    Arrays.setAll(
        whole,
        i ->
            whole[i]
                * Taper.HANN.weight(
                    Math.min(0.5, Math.min(i, whole.length - 1 - i) / (2 * scale.period))));
    PulsePhase phase = PulsePhase.of(whole);
    double centre = centre(early) - half;
    Pulse kind = given != null ? given : slow && phase.isZero() ? Pulse.ZERO_PHASE : Pulse.CAUSAL;
    double stated = Stats.median(live, s -> s.peak() - s.trace().pickSeconds());
    // Within an eighth of a period of the envelope's crest, the lobe is the sharper mark.
    double lag =
        !Double.isNaN(stated)
            ? stated
            : kind == Pulse.CAUSAL
                ? onset
                : Math.abs(centre) < scale.period / 8 ? 0 : -centre * scale.interval;

    return new PulseShape(
        kind,
        lag,
        onset,
        Math.max(scale.seconds(1), Math.min(room, period(late, scale))),
        room,
        given == null && slow && phase.isDoubtful());
  }

  private static double room(List<Arrival> live, PulseScale scale) {
    double[] rooms =
        Vectors.each(
            Lines.sample(live, 100),
            a -> {
              double[] x = a.wave().cut(a.peak() - scale.seconds(0.5), scale.samples(LOOKED_AHEAD));
              double height = Vectors.peak(Arrays.copyOf(x, scale.samples(1.3)));
              return IntStream.range(0, x.length)
                  .filter(i -> Math.abs(x[i]) > STRONGER * height)
                  .findFirst()
                  .stream()
                  .mapToDouble(i -> i * scale.interval - scale.seconds(0.75))
                  .findFirst()
                  .orElse(Double.MAX_VALUE);
            });

    return Math.max(scale.seconds(1), Stats.quantile(rooms, CROWDED));
  }

  List<Notice> warnings() {
    return ambiguous
        ? List.of(
            Notice.of(
                "#pulse-ambiguous: The pulse could be either causal or zero-phase, and was taken as"
                    + " %s; the other would move every pick by %s s. [Say which with"
                    + " {Conditioning.withPulse}].",
                Text.label(kind), Text.rounded(rise, 2)))
        : List.of();
  }

  private static double[] stack(List<Arrival> arrivals, int half, double interval) {
    double[] stack = new double[2 * half + 1];
    for (Arrival arrival : Lines.sample(arrivals, 100)) {
      Vectors.addScaled(
          stack,
          arrival.wave().cut(arrival.peak() - half * interval, stack.length),
          1 / arrival.strength());
    }
    return stack;
  }

  /** Returns the index where the pulse reaches a tenth of its height, extrapolated to zero. */
  private static double onset(double[] stack, int peak, PulseScale scale, double noise) {
    double height = Vectors.peak(Samples.around(stack, peak, scale.samples(0.5)));
    double threshold = Math.max(0.1 * height, Math.min(noise, height / 2));
    int first = peak;
    for (int i = peak;
        i > 0 && first - i < scale.samples(0.3) + 1 && peak - i < scale.samples(1.6);
        i--) {
      first = Math.abs(stack[i]) > threshold ? i : first;
    }
    double slope = Math.abs(stack[first] - stack[first - 1]);
    return first - Math.min(Math.abs(stack[first]) / slope, Math.max(1, scale.period / 4));
  }

  private static double period(double[] stack, PulseScale scale) {
    double[] power =
        Fft.power(
            Fft.forward(
                Vectors.tabulate(
                    stack.length, i -> stack[i] * Taper.HANN.weight((i + 0.5) / stack.length)),
                Fft.size(stack.length)));
    double centroid =
        Vectors.dot(power, Vectors.tabulate(power.length, k -> k)) / Vectors.sum(power);
    return Math.min(scale.seconds(2.5), Fft.size(stack.length) * scale.interval / centroid);
  }

  /** Fills in whatever the user left unset. */
  Window size(Window wanted) {
    double before =
        kind == Pulse.CAUSAL
            ? rise + BEFORE_ONSET * period
            : Math.max(ABOUT_PEAK * period, rise + 1.5 * period);
    double natural =
        kind == Pulse.CAUSAL ? before + Math.min(room, AFTER_PEAK * period) : 2 * before;
    boolean flat = wanted.taper() == Taper.COSINE_BELL || wanted.taper() == Taper.BOXCAR;
    // A bell is low over most of its length, so it must be longer to pass the same pulse.
    double length =
        !Double.isNaN(wanted.lengthSeconds())
            ? wanted.lengthSeconds()
            : flat ? natural : (wanted.taper() == Taper.FLAT_TOP ? 4 : 2) * natural;
    double toPeak =
        flat && kind == Pulse.CAUSAL
            ? Math.min(before, Math.max(length / 2, length - room))
            : length / 2;

    double ramp =
        Double.isNaN(wanted.rampSeconds())
            ? Math.min(length / 4, (kind == Pulse.CAUSAL ? 0.7 : 1) * period)
            : wanted.rampSeconds();
    // The window holds the pick, however far the main peak is from it.
    double lead =
        Double.isNaN(wanted.leadSeconds())
            ? Math.max(ramp / 2, Math.min(length - ramp, toPeak - peakLag))
            : wanted.leadSeconds();
    return wanted.withLengthSeconds(length).withLeadSeconds(lead).withRampSeconds(ramp);
  }

  /** Returns the index of the envelope's crest, which absorption turns the lobes away from. */
  private static double centre(double[] stack) {
    double[] power = Fft.envelopePower(stack);
    return Samples.vertex(power, Samples.climb(power, stack.length / 2, 1));
  }
}
