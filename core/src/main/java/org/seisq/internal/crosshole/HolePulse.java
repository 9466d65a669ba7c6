package org.seisq.internal.crosshole;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.math.PrincipalAxis;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.tracking.BlowLayout;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Reversal;
import org.seisq.internal.waveforms.Waveform;

/**
 * One wave at one receiver of a crosshole test, along its own motion.
 *
 * @param trace the blows combined
 * @param onset its first break in seconds
 * @param period its dominant period in seconds
 * @param blows the blows in each direction, if there are both
 * @param traces the numbers of all that were recorded there
 * @param moved the seconds by which a given pick lies after the one that was found
 */
public record HolePulse(
    Trace trace,
    double onset,
    double period,
    Optional<Reversal> blows,
    List<Integer> traces,
    double moved) {
  /** A pulse starts where it reaches this share of its height, or this multiple of the noise. */
  private static final double RISE = 0.1;

  private static final double ABOVE_NOISE = 4;

  /** Under this multiple of the noise there is no pulse. */
  private static final double AUDIBLE = 6;

  /**
   * Finds a wave, given each blow's components. S is the strongest that reverses, and P the first.
   */
  public static Optional<HolePulse> of(
      List<List<Waveform>> blows, BlowLayout.Place place, Wave wave) {
    Optional<Reversal> reversal = place.reversal();
    List<Trace> shown =
        place.single().isEmpty()
            ? reversal.orElseThrow().showing(wave)
            : Lists.map(blows.get(place.single().get(0)), Waveform::toTrace);
    Trace lead = shown.get(0);
    List<double[]> axes = Lists.map(shown, t -> t.samples(0, lead.size()));
    int usual = (int) Math.ceil(Reversal.period(Lists.map(shown, Waveform::of)));
    // Noise far above the pulse's band would hide its first lobe.
    List<double[]> smooth = Lists.map(axes, x -> Samples.runningMean(x, usual / 16));
    double[] size =
        Vectors.tabulate(lead.size(), i -> Math.sqrt(Vectors.sum(smooth, x -> x[i] * x[i])));
    int block = Math.max(4, lead.size() / 40);
    double quiet =
        Math.sqrt(
                2
                    * Stats.quantile(
                        Vectors.tabulate(
                            Math.max(1, size.length / block),
                            b -> Samples.meanSquare(size, b * block, (b + 1) * block)),
                        0.25))
            + 1e-6 * Vectors.max(size);
    // The firing pulse's crosstalk is over before any wave could have come.
    int earliest =
        (int) lead.indexAt(lead.source().distanceTo(lead.receiver()) / WaveChoice.FASTEST_ROCK);
    if (earliest > block
        && earliest < size.length
        && Vectors.max(size, earliest - block / 2, earliest) < AUDIBLE * quiet
        && lead.timeAt(Vectors.peakIndex(Arrays.copyOf(size, earliest)))
            < lead.timeAt(earliest) / 4) {
      Arrays.fill(size, 0, earliest, 0);
    }
    if (!(Vectors.max(size) > AUDIBLE * quiet)) {
      return Optional.empty();
    }

    double least = Math.max(AUDIBLE * quiet, RISE / 2 * Vectors.max(size));
    int centre =
        wave == Wave.S
            ? Vectors.peakIndex(size)
            : Samples.climb(size, Lists.indices(size.length, i -> size[i] >= least)[0], 1);
    int reach = wave == Wave.S ? usual : usual / 2;
    List<double[]> pulses = Lists.map(axes, x -> Samples.cut(x, centre - reach, 2 * reach + 1));
    double[] direction = PrincipalAxis.of(pulses).direction();
    double[] along = new double[lead.size()];
    IntStream.range(0, axes.size())
        .forEach(c -> Vectors.addScaled(along, axes.get(c), direction[c]));
    double height = Math.abs(along[centre]);
    double threshold = Math.max(RISE * height, Math.min(height / 2, ABOVE_NOISE * quiet));
    int first = centre;
    for (int i = centre; i > 0 && first - i <= usual / 5 + 1 && centre - i < 1.5 * usual; i--) {
      first = Math.abs(along[i]) > threshold ? i : first;
    }
    double slope = Math.abs(along[first] - along[Math.max(0, first - 1)]);
    double onset = first - Math.min(Math.abs(along[first]) / slope, usual / 4.0);
    double period =
        Reversal.period(
            List.of(
                Waveform.of(
                    lead.withSamples(
                        Arrays.copyOf(Samples.cut(along, onset, 2 * reach + 1), 16 * usual)))));
    double moved = lead.pickSeconds() - lead.timeAt(onset);
    // A pick that was saved and read back differs by its rounding.
    moved = Math.abs(moved) > lead.intervalSeconds() / 100 ? moved : 0;
    return Optional.of(
        new HolePulse(
            lead.withSamples(along),
            lead.timeAt(onset) + moved,
            period * lead.intervalSeconds(),
            reversal,
            blows.stream().flatMap(List::stream).map(c -> c.trace().number()).toList(),
            moved));
  }

  /**
   * Returns the part of a move that a fit of the waveforms would undo. A longer one chooses another
   * cycle.
   */
  double nudge() {
    return Math.abs(moved) < period / 2 ? moved : 0;
  }

  /** Returns this with its pick as one of a whole set, which only says where the wave is. */
  HolePulse unedited() {
    return new HolePulse(trace, onset, period, blows, traces, 0);
  }

  /** Returns the metres from the source. */
  public double distance() {
    return trace.source().distanceTo(trace.receiver());
  }
}
