package org.seisq.internal.picking;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.seisq.core.Notice;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Listing;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.values.Lists;

/**
 * Notes the traces that had to be turned over to match their neighbours.
 *
 * @param doubted where so many in a row were turned over that the picks have more likely slipped
 *     onto another lobe or wave
 */
public record Polarity(Selection<Arrival> arrivals, List<TrackingSummary.Stretch> doubted) {
  /** Wiring reverses single sensors, but seldom this many in a row. */
  private static final int LONG_RUN = 6;

  /** Finds the reversed levels, and turns them over if asked. */
  public static Polarity of(Selection<Arrival> all, boolean repair, Consumer<Notice> warnings) {
    List<Arrival> picked = all.kept();
    List<Arrival> wired = new ArrayList<>();

    List<TrackingSummary.Stretch> doubted = new ArrayList<>();
    boolean oneLine = Lines.of(picked).size() == 1;
    // An earthquake may have either sign, which is no fault of the wiring.
    Set<Integer> turnedShots =
        Lists.grouped(picked, s -> s.channel().shot()).values().stream()
            .filter(
                shot ->
                    shot.size() >= LONG_RUN
                        && 2 * Lists.filter(shot, Polarity::isReversed).size() > shot.size())
            .map(shot -> shot.get(0).channel().shot())
            .collect(Collectors.toSet());
    for (int first = 0, end; first < picked.size(); first = end + 1) {
      end = first;
      while (end < picked.size() && isReversed(picked.get(end))) {
        end++;
      }
      if (oneLine && end - first >= LONG_RUN) {
        TrackingSummary.Stretch run =
            new TrackingSummary.Stretch(picked.get(first).depth(), picked.get(end - 1).depth());
        doubted.add(run);
        warnings.accept(
            Notice.of(
                "#polarity-run: From %s to %s m, %s traces in a row match their neighbours only"
                    + " when turned over, which more likely means a lost arrival than reversed"
                    + " wiring; [check the gather figure, and give {SeismicJob.withPicks} if the"
                    + " picks leave the wave].",
                run.top(), run.bottom(), end - first));
      } else {
        wired.addAll(
            Lists.filter(
                picked.subList(first, end),
                s -> oneLine || !turnedShots.contains(s.channel().shot())));
      }
    }
    if (!wired.isEmpty()) {
      warnings.accept(
          Notice.of(
              "#polarity-reversed: Polarity is reversed on %s%s.",
              Listing.traces(wired), repair ? ", and was repaired" : ""));
    }
    String note = repair ? "polarity reversed and repaired" : "polarity reversed";
    return new Polarity(
        all.then(Lists.map(picked, s -> isReversed(s) ? s.with(s.channel().noted(note)) : s)),
        doubted);
  }

  // A rotated level's sign is arbitrary.
  private static boolean isReversed(Arrival arrival) {
    return arrival.wave().sign() < 0 && Double.isNaN(arrival.channel().motion().linearity());
  }
}
