package org.seisq.workflows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.progress.Checkpoint;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.threads.Parallel;
import org.seisq.segy.ByteRange;
import org.seisq.segy.SeismicFile;
import org.seisq.spectral.LayerChoice;
import org.seisq.text.TraceTable;

/** One pass over a multi-shot survey: each core reads, analyses and stores one shot at a time. */
final class ShotRun {
  /** A shot's working memory, as a multiple of its bytes in the file. */
  private static final int WORKING_SET = 5;

  /**
   * A shot, numbered from 1 through all the files, whose traces are numbered on from those of
   * earlier files.
   */
  private record Shot(int number, Path path, SeismicFile file, ByteRange range, int tracesBefore) {}

  private final SeismicInput input;
  private final VspJob job;
  private final Path folder;
  private final @Nullable TraceTable geometry;
  private final @Nullable TraceTable picks;
  private final List<Shot> shots = new ArrayList<>();
  private final Map<Integer, String> failures = Collections.synchronizedMap(new TreeMap<>());
  private final Contents contents = new Contents();
  private int count;

  ShotRun(VspJob job, Path folder) {
    this.job = job;
    this.folder = folder;
    input = job.input;
    Require.that(
        !input.files.isEmpty(),
        "Shot-by-shot analysis reads files; [for traces in memory, call run on each shot].");
    Require.that(
        !job.fields.stability,
        "{VspJob.withStability} does not combine with {VspJob.runPerShot}, whose shot-to-shot"
            + " scatter does the same job.");
    geometry = input.geometry == null ? null : TraceTable.read(input.geometry);
    picks = input.picks == null ? null : TraceTable.read(input.picks);
  }

  ShotsResult run() {
    find();
    LogInput log = job.fields.log;
    List<Path> inputs =
        Stream.concat(input.paths().stream(), log == null ? Stream.empty() : log.file().stream())
            .toList();
    VspJob layered = job.fields.layers != null ? job : job.withLayers(chooseLayers());
    VspJob each = log == null ? layered : layered.withLog(log.source().apply(job.fields.logReader));
    contents.start(
        "vsp --per-shot",
        "Q profile of " + input.name() + ", shot by shot",
        inputs,
        each.fields.describe(input));
    // A log in memory has no file to tell it by, so its run never resumes.
    ShotStore store =
        new ShotStore(
            folder,
            RunRecord.of(
                "version",
                Seisq.version(),
                "inputs",
                inputs.stream().map(Outputs::describe).toList(),
                "settings",
                contents.settings,
                "log",
                log != null && log.file().isEmpty() ? UUID.randomUUID() : ""));
    List<Shot> waiting =
        shots.stream().filter(shot -> store.profile(shot.number).isEmpty()).toList();
    if (waiting.size() < shots.size()) {
      contents.notes.add(
          Text.fill("Resumed: %s shots were already finished.", shots.size() - waiting.size()));
    }
    analyse(waiting, each, store);
    List<Integer> finished =
        shots.stream().map(Shot::number).filter(number -> !failures.containsKey(number)).toList();
    if (finished.isEmpty()) {
      throw nothingWorked();
    }
    contents.streams.put("levels.csv", store.levels(finished));
    // Fresh shots are read back too, so that a resumed run gives the very same numbers.
    return new ShotsResult(
        contents,
        finished.stream()
            .map(
                number ->
                    store
                        .profile(number)
                        .orElseThrow(
                            () ->
                                Require.refusal(
                                    "The stored result of shot %s under %s has gone; [run again].",
                                    number, folder)))
            .toList(),
        failures);
  }

  private SeisqException nothingWorked() {
    return Require.refusal(
        "No shot could be analysed; the first failed so: %s",
        failures.values().stream().findFirst().orElse(""));
  }

  private void find() {
    int traces = 0;
    for (Path path : input.files) {
      // A mistyped name should stop the run now, not be a footnote to it.
      Require.that(Files.exists(path), "Cannot read %s: it does not exist.", path);
      try {
        SeismicFile file = input.open(path, geometry == null ? 0 : geometry.lastTrace());
        for (ByteRange range : file.shots()) {
          shots.add(new Shot(++count, path, file, range, traces));
        }
        traces += file.traceCount();
      } catch (SeisqException e) {
        failures.put(++count, String.valueOf(e.getMessage()));
      }
    }
    if (shots.isEmpty()) {
      throw nothingWorked();
    }
  }

  /** All shots must share their layers to be combined, so the first usable one chooses. */
  private Layers chooseLayers() {
    for (Shot shot : shots) {
      try {
        LayerChoice choice = LayerChoice.of(input.condition(read(shot)));
        contents.notes.add("From shot " + shot.number + ": " + choice.explanation());
        return choice.layers();
      } catch (SeisqException e) {
        failures.put(shot.number, String.valueOf(e.getMessage()));
      }
    }
    throw nothingWorked();
  }

  private Gather read(Shot shot) {
    Gather gather = shot.file.read(shot.range);
    int first = gather.traces().get(0).number();
    TraceTable places = geometry;
    TraceTable times = picks;
    return gather.map(
        trace -> {
          int running = shot.tracesBefore + trace.number();
          Trace placed =
              places == null
                  ? trace
                  : places.apply(
                      trace.withNumber(
                          places.lastTrace() <= gather.size()
                              ? trace.number() - first + 1
                              : running));
          return times == null
              ? placed.withNumber(running)
              : times.apply(placed.withNumber(running));
        });
  }

  private void analyse(List<Shot> waiting, VspJob each, ShotStore store) {
    Runtime runtime = Runtime.getRuntime();
    long largest = shots.stream().mapToLong(shot -> shot.range.length()).max().orElse(1);
    int workers =
        (int)
            Math.max(
                1,
                Math.min(
                    Math.min(waiting.size(), runtime.availableProcessors()),
                    runtime.maxMemory() / (WORKING_SET * largest)));
    ExecutorService pool =
        Executors.newFixedThreadPool(
            workers, workers == runtime.availableProcessors() ? Parallel.Worker::new : Thread::new);
    List<Future<?>> running =
        waiting.stream()
            .<Future<?>>map(shot -> pool.submit(() -> analyse(shot, each, store)))
            .toList();
    try {
      int done = count - waiting.size();
      Checkpoint.pass(input.progress, "shots", done, count);
      for (Future<?> shot : running) {
        shot.get();
        Checkpoint.pass(input.progress, "shots", ++done, count);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted; its finished shots are kept.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      // Shots under way finish, so that nothing writes after the call returns.
      running.forEach(shot -> shot.cancel(false));
      pool.shutdown();
      awaitEnd(pool);
    }
  }

  private static void awaitEnd(ExecutorService pool) {
    boolean interrupted = Thread.interrupted();
    try {
      pool.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException again) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void analyse(Shot shot, VspJob each, ShotStore store) {
    Table profile;
    Table levels;
    try {
      Gather gather = read(shot);
      ProfileResult result = each.run(gather);
      Table rows = result.table("profile");
      int size = rows.rowCount();
      profile =
          rows.with("shot", Stats.tabulate(size, i -> shot.number))
              .with("record", Stats.tabulate(size, i -> gather.traces().get(0).record()))
              .with("file", Collections.nCopies(size, String.valueOf(shot.path.getFileName())))
              .with(
                  "warnings",
                  IntStream.range(0, size)
                      .mapToObj(i -> i == 0 ? String.join(" ", result.warnings()) : "")
                      .toList());
      levels = result.table("levels").with("shot", Stats.tabulate(gather.size(), i -> shot.number));
    } catch (RuntimeException e) {
      failures.put(
          shot.number,
          e instanceof SeisqException
              ? String.valueOf(e.getMessage())
              : "The analysis failed unexpectedly (" + e + ").");
      return;
    }
    // A failure to store is the run's, not the shot's, and stops it.
    store.save(shot.number, profile, levels);
  }
}
