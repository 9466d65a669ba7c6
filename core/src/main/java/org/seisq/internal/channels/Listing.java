package org.seisq.internal.channels;

import java.util.AbstractList;
import java.util.List;
import java.util.stream.Collectors;
import org.seisq.internal.text.Text;

/** A list that reads as part of a sentence, and stays a list among a notice's values. */
public final class Listing extends AbstractList<Object> {
  /** Any more would bury the sentence; the table of levels has them all. */
  private static final int MOST_NAMED = 12;

  private final String noun;
  private final List<?> items;

  private Listing(String noun, List<?> items) {
    this.noun = noun;
    this.items = items;
  }

  /** Returns the numbers of some traces. */
  public static Listing traces(List<? extends Recorded> these) {
    List<Integer> numbers = these.stream().flatMap(Recorded::numbers).sorted().toList();
    return new Listing(numbers.size() == 1 ? "trace " : "traces ", numbers);
  }

  /** Returns the first few of any items. */
  public static Listing some(List<?> items) {
    return new Listing("", items);
  }

  @Override
  public Object get(int index) {
    return items.get(index);
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public String toString() {
    return noun
        + items.stream()
            .limit(MOST_NAMED)
            .map(item -> Text.fill("%s", item))
            .collect(Collectors.joining(", "))
        + (size() > MOST_NAMED ? " and " + (size() - MOST_NAMED) + " more" : "");
  }
}
