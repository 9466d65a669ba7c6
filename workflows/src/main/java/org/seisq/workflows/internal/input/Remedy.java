package org.seisq.workflows.internal.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.segy.HeaderField;
import org.seisq.segy.HeaderWord;
import org.seisq.segy.SampleFormat;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicReader;

/**
 * Another way to read a survey's headers, which may mend what the arrivals contradict.
 *
 * @param reading says what it reads, as the subject of a sentence
 * @param option how a user asks for it
 */
record Remedy(SeismicReader reader, String reading, Notice option) {
  /** More tries than this cost more than the advice is worth. */
  private static final int MOST_WORDS = 8;

  private static final HeaderWord ELEVATION = HeaderWord.at(41).withType(SampleFormat.INT32);

  /** The words in milliseconds that may shift a trace in time, by byte. */
  static final SortedMap<Integer, String> TIMING =
      new TreeMap<>(Map.of(103, "The total static", 105, "Lag A", 107, "Lag B"));

  private static Remedy mapping(
      SeismicReader reader, HeaderField field, HeaderWord word, String reading) {
    String call = "SeismicReader.withHeader(" + field + ", " + word + ")";
    return new Remedy(reader.withHeader(field, word), reading, Notice.of("{" + call + "}"));
  }

  /** Returns the shift by a timing word, added or taken away. */
  static Remedy shift(SeismicReader reader, int at, int sign) {
    return mapping(
        reader,
        HeaderField.TIME_SHIFT,
        HeaderWord.at(at).withType(SampleFormat.INT16).withScale(sign * 0.001),
        (sign < 0 ? "taking it from" : "adding it to") + " the times");
  }

  static Remedy noDelay(SeismicReader reader) {
    return new Remedy(
        reader.withDelaySeconds(0),
        "a delay of zero",
        Notice.of("{SeismicReader.withDelaySeconds} 0"));
  }

  /** Returns the other unit of length. */
  static Remedy unit(SeismicReader reader, boolean feet) {
    return new Remedy(
        reader.withFeet(feet),
        feet ? "reading lengths as feet" : "reading lengths as metres",
        Notice.of(feet ? "{SeismicReader.withFeet(true)}" : "{SeismicReader.withFeet(false)}"));
  }

  /** Returns the well put under the source, for a file that places only one of them. */
  static Remedy underSource(SeismicReader reader, boolean sourceKnown) {
    Remedy x =
        mapping(
            reader,
            sourceKnown ? HeaderField.RECEIVER_X : HeaderField.SOURCE_X,
            HeaderWord.at(sourceKnown ? 73 : 81),
            "");
    Remedy y =
        mapping(
            x.reader,
            sourceKnown ? HeaderField.RECEIVER_Y : HeaderField.SOURCE_Y,
            HeaderWord.at(sourceKnown ? 77 : 85),
            "");
    return new Remedy(
        y.reader, "putting the well under the source", Notice.of("%s %s", x.option, y.option));
  }

  /** Returns each depth-like word as the depth: as scaled, and then in smaller units. */
  static Stream<Remedy> depths(SeismicReader reader, SeismicFile file) {
    List<Map.Entry<HeaderWord, DoubleSummaryStatistics>> words =
        new ArrayList<>(file.depthWords().entrySet());
    words.sort(Comparator.comparing(word -> !word.getKey().equals(ELEVATION)));
    return Stream.of(1.0, 0.01, 0.001, 0.1)
        .flatMap(
            unit ->
                words.stream()
                    .flatMap(word -> depth(reader, file, word.getKey(), word.getValue(), unit)))
        .limit(MOST_WORDS);
  }

  private static Stream<Remedy> depth(
      SeismicReader reader,
      SeismicFile file,
      HeaderWord word,
      DoubleSummaryStatistics range,
      double unit) {
    double low = range.getMin();
    double high = range.getMax();
    if (Math.max(-low, high) * unit > Siting.DEEPEST || (high - low) * unit < 1) {
      return Stream.empty();
    }
    double scale = high <= 0 ? -unit : unit;
    // A scale takes the place of the header's scalar, so that is worked into it.
    double scalar =
        Vectors.peak(file.headerValues(word)) / Vectors.peak(file.headerValues(word.withScale(1)));
    HeaderWord scaled = scale == 1 ? word : word.withScale(scale * Text.rounded(scalar, 6));
    String reading = Text.fill("taking depth from the header word %s (%s to %s)", word, low, high);
    return Stream.of(mapping(reader, HeaderField.RECEIVER_DEPTH, scaled, reading));
  }
}
