package org.seisq.conditioning;

import java.util.List;
import org.seisq.core.Notice;

/** Notes the traces that had to be turned over to match their neighbours. */
record Polarity(List<Arrival> arrivals, List<Notice> warnings) {
  static Polarity of(List<Arrival> picked, boolean repair) {
    List<Arrival> reversed = picked.stream().filter(Polarity::isReversed).toList();
    return new Polarity(
        picked.stream()
            .map(
                s ->
                    isReversed(s)
                        ? s.with(
                            s.channel()
                                .noted(
                                    repair
                                        ? "polarity reversed and repaired"
                                        : "polarity reversed"))
                        : s)
            .toList(),
        reversed.isEmpty()
            ? List.of()
            : List.of(
                Notice.of(
                    "Polarity is reversed on %s%s.",
                    Listing.traces(reversed), repair ? ", and was repaired" : "")));
  }

  // A rotated level's sign is arbitrary.
  private static boolean isReversed(Arrival arrival) {
    return arrival.wave().sign() < 0 && Double.isNaN(arrival.channel().linearity());
  }
}
