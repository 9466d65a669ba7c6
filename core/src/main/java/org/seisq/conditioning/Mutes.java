package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.seisq.core.Notice;
import org.seisq.core.Trace;
import org.seisq.internal.channels.RecordEnd;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** Finds levels whose window a mute reaches, which cuts the pulse and cannot be undone. */
final class Mutes {
  /** So many zeros in a row are no accident of rounding. */
  private static final int LEAST_ZEROS = 4;

  /**
   * A live stretch has under this share of zeros; a noiseless model's is silent after its pulse.
   */
  private static final double LIVE = 0.1;

  private Mutes() {}

  /** Returns a warning for each run of muted levels, given the traces as recorded, by number. */
  static List<Notice> in(DirectArrivals arrivals, IntFunction<Trace> recorded) {
    List<Level> levels = arrivals.used();
    int[] muted =
        Lists.indices(
            levels.size(), i -> isMuted(levels.get(i), recorded.apply(levels.get(i).number())));
    List<Notice> found = new ArrayList<>();
    for (int from = 0, to = 0; from < muted.length; from = ++to) {
      while (to + 1 < muted.length && muted[to + 1] - muted[to] <= 1 + levels.size() / 20) {
        to++;
      }
      found.add(
          Notice.of(
              "#muted: From %s to %s m a mute reaches into the window on %s traces, and a cut pulse"
                  + " has a false spectrum; [use the traces as they were before the mute].",
              Text.rounded(levels.get(muted[from]).depth(), 5),
              Text.rounded(levels.get(muted[to]).depth(), 5),
              to - from + 1));
    }
    return found;
  }

  private static boolean isMuted(Level level, Trace trace) {
    int length = (int) (level.window().lengthSeconds() / trace.intervalSeconds());
    int opening = (int) trace.indexAt(level.pickSeconds() - level.window().leadSeconds());
    int first = RecordEnd.first(trace);
    int end = RecordEnd.live(trace);
    return (first >= LEAST_ZEROS && first > opening && isLive(trace, first, first + 2 * length))
        || (trace.size() - end >= LEAST_ZEROS
            && end < opening + length
            && isLive(trace, end - 2 * length, end));
  }

  private static boolean isLive(Trace trace, int from, int to) {
    double[] x = trace.samples(Math.max(0, from), Math.min(to, trace.size()) - Math.max(0, from));
    double least = 1e-9 * Vectors.peak(x);
    return Arrays.stream(x).filter(v -> Math.abs(v) <= least).count() < LIVE * x.length;
  }
}
