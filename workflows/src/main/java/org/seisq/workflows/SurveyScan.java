package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.workflows.internal.input.SurveyFiles;
import org.seisq.workflows.internal.input.SurveyPart;

/**
 * The pass over all of a survey's bytes that finds its shots and takes its checksums. It is cut
 * into stretches, so that an engine's machines can share it.
 */
final class SurveyScan {
  private static final int BLOCKS_IN_A_STRETCH = 256;

  /**
   * Part of one file.
   *
   * @param file its place among the job's files
   * @param size the file's size, by which a worker knows that it sees the same one
   * @param before the traces in the files before it
   * @param span the traces whose headers are read, which may be none
   */
  record Stretch(
      int file,
      long size,
      int before,
      SurveyFiles.Span span,
      int fromBlock,
      int toBlock,
      String settings)
      implements ShotTask.Work {}

  /** What a stretch holds. */
  @SuppressWarnings({"ArrayRecordComponent", "NonApiType"}) // it is only carried, in serial form
  record Found(int file, int fromBlock, long[] sums, TreeMap<Integer, Integer> records)
      implements ShotTask.Outcome {
    static Found in(Stretch stretch, Fingerprint content, Supplier<SurveyPart> part) {
      return new Found(
          stretch.file,
          stretch.fromBlock,
          content.sums(stretch.fromBlock, stretch.toBlock),
          new TreeMap<>(
              stretch.span.size() == 0
                  ? Map.of()
                  : part.get().records(stretch.span.first(), stretch.span.last())));
    }
  }

  private final VspJob job;
  private final Optional<ShotEngine> engine;
  private final Map<Path, Integer> places = new HashMap<>();
  private final Map<Path, Fingerprint> fingerprints = new HashMap<>();
  private final List<SortedMap<Integer, Integer>> records = new ArrayList<>();

  SurveyScan(VspJob job, Optional<ShotEngine> engine) {
    this.job = job;
    this.engine = engine.filter(ShotEngine::findsShots);
    IntStream.range(0, job.input.files().size())
        .forEach(k -> places.put(job.input.files().get(k), k));
  }

  Fingerprint fingerprint(Path file) {
    return fingerprints.computeIfAbsent(file, Fingerprint::new);
  }

  /**
   * Returns {@link SurveyPart#records} for the files, which are read through only the first time.
   */
  List<SortedMap<Integer, Integer>> records(List<SurveyPart> parts) {
    if (!records.isEmpty()) {
      return records;
    }
    Map<Stretch, SurveyPart> stretches = stretches(parts);
    List<Found> found = new ArrayList<>();
    if (engine.isPresent() && stretches.size() > 1) {
      engine
          .get()
          .run(
              Lists.map(stretches.keySet(), ShotTask::new),
              report -> found.add((Found) report.outcome));
      Require.that(
          found.size() == stretches.size(),
          "The engine did not search all of the files; [run again].");
    } else {
      stretches.forEach(
          (stretch, part) -> found.add(Found.in(stretch, fingerprint(stretch.file), () -> part)));
    }
    for (Found each : found) {
      fingerprint(each.file).learn(each.fromBlock, each.sums);
      records.add(each.records);
    }
    return records;
  }

  private Fingerprint fingerprint(int file) {
    return fingerprint(job.input.files().get(file));
  }

  /** Returns a file's place among the job's, which is the same on every machine. */
  int place(Path file) {
    return Objects.requireNonNull(places.get(file));
  }

  private Map<Stretch, SurveyPart> stretches(List<SurveyPart> parts) {
    Map<Stretch, SurveyPart> stretches = new LinkedHashMap<>();
    String settings = ShotWorker.digest(job);
    for (SurveyPart part : parts) {
      for (Path file : part.joined().isEmpty() ? List.of(part.path()) : part.joined()) {
        long traces = file.equals(part.path()) ? part.count() : 0;
        int count = 1 + fingerprint(file).blocks() / BLOCKS_IN_A_STRETCH;
        for (int k = 0; k < count; k++) {
          stretches.put(
              new Stretch(
                  place(file),
                  fingerprint(file).size,
                  part.before(),
                  new SurveyFiles.Span(
                      part.before() + 1 + (int) (traces * k / count),
                      part.before() + (int) (traces * (k + 1) / count)),
                  k * BLOCKS_IN_A_STRETCH,
                  (k + 1) * BLOCKS_IN_A_STRETCH,
                  settings),
              part);
        }
      }
    }
    return stretches;
  }
}
