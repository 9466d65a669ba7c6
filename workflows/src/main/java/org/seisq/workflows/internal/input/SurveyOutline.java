package org.seisq.workflows.internal.input;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.layers.CheckShots;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.survey.Monitors;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.internal.outcome.Site;

/** What a shot-by-shot run needs of its whole survey, taken from a few of the shots. */
public final class SurveyOutline {
  private static final int MOST_SAMPLED = 40;

  /** Some traces' span, with their sensors as the headers place them. */
  private record Part(SurveyFiles.Span span, List<Trace> sensors) {}

  private final SurveyFiles files;
  private final List<Part> parts;

  /** Reads the headers of some shots, or blocks of shots, from all through the survey. */
  public SurveyOutline(SurveyFiles files, Site site, List<SurveyFiles.Span> all) {
    this.files = files;
    int count = Math.min(MOST_SAMPLED, all.size());
    parts =
        IntStream.range(0, count)
            .mapToObj(k -> all.get((int) ((long) k * (all.size() - 1) / Math.max(1, count - 1))))
            .flatMap(
                span ->
                    unlessRefused(
                        () ->
                            Optional.of(
                                new Part(
                                    span,
                                    Siting.sensors(
                                        Monitors.labelled(
                                                AlongHole.receivers(
                                                    site, Gather.of(files.read(span, false))))
                                            .traces()))))
                        .stream())
            .toList();
  }

  /** A shot that fails is reported when it is analysed. */
  private static <T> Optional<T> unlessRefused(Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (SeisqException reportedLater) {
      return Optional.empty();
    }
  }

  /** Returns one shot's or block's check-shot times, if it has any. */
  public static Optional<CheckShots> checkShots(Supplier<DirectArrivals> arrivals) {
    return unlessRefused(() -> CheckShots.of(arrivals.get()));
  }

  /** Returns the receivers' depths. */
  public double[] depths() {
    return parts.stream()
        .flatMap(p -> p.sensors.stream())
        .mapToDouble(t -> t.receiver().depth())
        .toArray();
  }

  /** Returns the check shots of the part nearest the well, and of others where it has no levels. */
  public Optional<CheckShots> checkShots(
      SeismicInput input, Map<SurveyFiles.Span, CheckShots> known) {
    NavigableMap<Double, CheckShots.Row> rows = new TreeMap<>();
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    Optional<CheckShots> last = Optional.empty();
    for (Part part :
        Lists.sorted(parts, p -> Vectors.min(p.sensors, t -> t.source().offsetTo(t.receiver())))) {
      DoublePredicate fresh = z -> z < seen.getMin() || z > seen.getMax();
      if (part.sensors.stream()
          .anyMatch(
              t -> fresh.test(t.receiver().depth()) && t.source().depth() < t.receiver().depth())) {
        Optional<CheckShots> own =
            Optional.ofNullable(known.get(part.span))
                .or(
                    () ->
                        checkShots(
                            () ->
                                Checking.inMemory(
                                        Gather.of(files.read(part.span, true)),
                                        input.within(part.span))
                                    .arrivals()));
        if (own.isPresent()) {
          own.get().rows().stream()
              .filter(row -> fresh.test(row.depth()))
              .forEach(row -> rows.put(row.depth(), row));
          part.sensors.forEach(t -> seen.accept(t.receiver().depth()));
          last = own;
        }
      }
    }
    return last.filter(any -> rows.size() > 1)
        .map(like -> new CheckShots(List.copyOf(rows.values()), like.period(), like.breaks()));
  }
}
