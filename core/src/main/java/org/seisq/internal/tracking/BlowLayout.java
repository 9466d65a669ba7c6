package org.seisq.internal.tracking;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.seisq.core.Notice;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.BlowMatch;
import org.seisq.internal.waveforms.Reversal;
import org.seisq.internal.waveforms.Waveform;

/**
 * Decides, once for a whole site test, how its blows were struck and stored: both ways, both ways
 * with some turned over by the recorder, by two hammers, or one way.
 *
 * <p>Where two blows show one wave that reverses and one that does not, S is the one with any given
 * picks; else the one that is not vertical; else the later, if it is slow enough beside the first.
 *
 * @param places what is to be used of each place's blows
 */
public record BlowLayout(Kind kind, List<Place> places) {
  /**
   * Blows of one hammer on one tool match so well, stretch by stretch, even where P and S overlap.
   */
  private static final double COHERENT = 0.4;

  /** The layouts. */
  public enum Kind {
    BOTH_WAYS,
    INVERTED,
    TWO_HAMMERS,
    ONE_WAY
  }

  /**
   * One place's blows for the wave that is wanted.
   *
   * @param single the blows to use as they are, by index; if there are none, the reversal is used
   */
  public record Place(Optional<Reversal> reversal, List<Integer> single) {}

  /** Blows of one hammer, by index, each against the first. */
  private record Hammer(List<List<Waveform>> blows, SortedMap<Integer, BlowMatch> members) {
    /** The first blow may be another hammer's, so each is tried as the standard. */
    static Hammer of(List<List<Waveform>> blows) {
      double period = Reversal.period(blows.get(0));
      boolean alike = Lists.distinct(blows, List::size) == 1;
      for (int lead = 0; alike && lead < Math.min(blows.size() - 1, 4); lead++) {
        SortedMap<Integer, BlowMatch> members = new TreeMap<>();
        for (int b = lead; b < blows.size(); b++) {
          members.put(b, BlowMatch.of(blows.get(lead), blows.get(b), period));
        }
        members.values().removeIf(match -> !(match.coherence() > COHERENT));
        if (members.values().stream().anyMatch(match -> match.reversed().energy() > 0)) {
          return new Hammer(blows, members);
        }
      }
      return new Hammer(blows, new TreeMap<>());
    }

    double pick() {
      return Stats.median(blows, blow -> Stats.median(blow, c -> c.trace().pickSeconds()));
    }

    /**
     * Returns 1 if S is a wave that does not reverse, 0 if it reverses, and NaN with no evidence.
     */
    double vote(Wave picked) {
      return members.isEmpty()
          ? Double.NaN
          : members.values().stream().anyMatch(m -> m.showsTwoWaves() && keepsShear(m, picked))
              ? 1
              : 0;
    }

    private boolean keepsShear(BlowMatch match, Wave picked) {
      BlowMatch.Stretch alike = match.alike();
      BlowMatch.Stretch reversed = match.reversed();
      if (!Double.isNaN(pick())) {
        return (Math.abs(pick() - alike.seconds()) < Math.abs(pick() - reversed.seconds()))
            == (picked == Wave.S);
      }
      return Math.abs(alike.vertical() - reversed.vertical()) > 0.5
          ? reversed.vertical() > alike.vertical()
          : alike.seconds() > WaveChoice.LEAST_VP_OVER_VS * reversed.seconds();
    }

    /**
     * Sorts the blows by their direction, with P put right way up first if some were turned over.
     */
    Optional<Reversal> sorted(boolean inverted) {
      Map<Boolean, List<Integer>> ways =
          Lists.grouped(
              members.keySet(),
              b -> inverted ? match(b).showsTwoWaves() : match(b).reversed().energy() > 0);
      return ways.size() < 2
          ? Optional.empty()
          : Optional.of(
              new Reversal(
                  List.copyOf(members.keySet()),
                  mean(ways.getOrDefault(false, List.of()), inverted),
                  mean(ways.getOrDefault(true, List.of()), inverted)));
    }

    private BlowMatch match(int blow) {
      return Objects.requireNonNull(members.get(blow));
    }

    private List<Trace> mean(List<Integer> these, boolean inverted) {
      double lag = Stats.mean(List.copyOf(members.values()), BlowMatch::lagSeconds);
      double gain = Stats.mean(List.copyOf(members.values()), BlowMatch::gain);
      List<Waveform> standard = blows.get(members.firstKey());
      return Lists.tabulate(
          standard.size(),
          c -> {
            Trace like = standard.get(c).trace();
            double[] sum = new double[like.size()];
            for (int b : these) {
              Vectors.addScaled(
                  sum,
                  blows
                      .get(b)
                      .get(c)
                      .cut(like.startSeconds() + match(b).lagSeconds() - lag, sum.length),
                  (inverted && match(b).startsReversed() ? -gain : gain)
                      / match(b).gain()
                      / these.size());
            }
            return like.withSamples(sum);
          });
    }
  }

  /** Decides from each place's blows, each of which is a list of components. */
  public static BlowLayout of(List<List<List<Waveform>>> places, Wave wave) {
    List<Hammer> hammers = Parallel.map(places.size(), at -> Hammer.of(places.get(at)));
    List<Hammer> picked = Lists.filter(hammers, h -> !Double.isNaN(h.pick() + h.vote(wave)));
    boolean inverted = Stats.median(picked.isEmpty() ? hammers : picked, h -> h.vote(wave)) > 0.5;
    List<Optional<Reversal>> reversals = Lists.map(hammers, h -> h.sorted(inverted));
    List<double[]> times = Lists.map(places, blows -> Vectors.each(blows, BlowLayout::loudest));
    boolean two =
        Stats.median(
                places.size(),
                at ->
                    reversals.get(at).isPresent()
                        ? 1
                        : Vectors.max(times.get(at)) / Vectors.min(times.get(at)))
            > WaveChoice.LEAST_VP_OVER_VS;
    Kind kind =
        two
            ? Kind.TWO_HAMMERS
            : reversals.stream().noneMatch(Optional::isPresent)
                ? Kind.ONE_WAY
                : inverted ? Kind.INVERTED : Kind.BOTH_WAYS;
    return new BlowLayout(
        kind,
        Lists.tabulate(
            places.size(),
            at -> {
              double[] own = times.get(at);
              double between = Math.sqrt(Vectors.max(own) * Vectors.min(own));
              // Blows unlike the reversed ones are a vertical hammer's, which is the better source
              // of P.
              Predicate<Integer> wanted =
                  b ->
                      reversals
                          .get(at)
                          .map(r -> wave == Wave.P && !r.members().contains(b))
                          .orElse(
                              !two
                                  || Vectors.max(own) == Vectors.min(own)
                                  || (own[b] > between) == (wave == Wave.S));
              return new Place(
                  reversals.get(at), Lists.filter(Lists.tabulate(own.length, b -> b), wanted));
            }));
  }

  /** Returns the time of a blow's greatest motion. */
  private static double loudest(List<Waveform> blow) {
    Trace trace = blow.get(0).trace();
    List<double[]> axes = Lists.map(blow, c -> c.slice(0, trace.size()));
    return trace.timeAt(
        Vectors.peakIndex(
            Vectors.tabulate(trace.size(), i -> Vectors.sum(axes, x -> x[i] * x[i]))));
  }

  /** Says what was decided, unless it is what any test would have. */
  public List<Notice> notices() {
    return kind == Kind.INVERTED
        ? List.of(
            Notice.of(
                "#blows-inverted: The wave that keeps its sign between blows is S, so the recorder"
                    + " had turned some blows over, and they were turned back; [if S is the other"
                    + " wave, mark it with a few {SeismicJob.withPicks}]."))
        : kind == Kind.TWO_HAMMERS
            ? List.of(
                Notice.of(
                    "#two-hammers: Each depth has blows of two kinds, and those with the later wave"
                        + " were taken for the shear blows."))
            : List.of();
  }
}
