package org.seisq.conditioning;

import java.util.List;

/** Traces named in a sentence. */
final class Listing {
  /** Any more would bury the sentence; the table of levels has them all. */
  private static final int MOST_NAMED = 12;

  private Listing() {}

  static String traces(List<? extends Recorded> these) {
    List<String> numbers =
        these.stream().flatMap(Recorded::numbers).sorted().map(String::valueOf).toList();
    return (numbers.size() == 1 ? "trace " : "traces ") + some(numbers);
  }

  static String some(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(items.size(), MOST_NAMED)))
        + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
  }
}
