package org.seisq.workflows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.checks.Require;
import org.seisq.internal.progress.Checkpoint;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.threads.Parallel;
import org.seisq.segy.ByteRange;
import org.seisq.segy.SeismicFile;
import org.seisq.spectral.LayerChoice;
import org.seisq.text.TraceTable;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.ShotsOutcome;
import org.seisq.workflows.internal.outcome.VspOutcome;

/** One pass over a multi-shot survey: each core reads, analyses and stores one shot at a time. */
final class ShotRun {
  /** A shot's working memory, as a multiple of its bytes in the file. */
  private static final int WORKING_SET = 5;

  /**
   * A shot, numbered from 1 through all the files, whose traces are numbered on from those of
   * earlier files.
   */
  private record Shot(int number, Path path, SeismicFile file, ByteRange range, int tracesBefore) {
    Optional<ShotsOutcome.Shot> stored(ShotStore store) {
      return store.read(number, String.valueOf(path.getFileName()));
    }
  }

  private final SeismicInput input;
  private final VspJob job;
  private final Path folder;
  private final @Nullable TraceTable geometry;
  private final @Nullable TraceTable picks;
  private final List<Shot> shots = new ArrayList<>();
  private final SortedMap<Integer, Notice> failures =
      Collections.synchronizedSortedMap(new TreeMap<>());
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

  ShotsOutcome run() {
    find();
    LogInput log = job.fields.log;
    Optional<ShotsOutcome.Choice> choice =
        job.fields.layers != null ? Optional.empty() : Optional.of(chooseLayers());
    VspJob layered = choice.map(chosen -> job.withLayers(chosen.layers().layers())).orElse(job);
    Provenance provenance = layered.fields.provenance(input);
    VspJob each =
        (log == null ? layered : layered.withLog(log.read(job.fields.logReader)))
            .withProgress(Progress.silent());
    // A log in memory has no file to tell it by, so its run never resumes.
    ShotStore store =
        new ShotStore(
            folder,
            RunRecord.of(
                "version",
                Provenance.version(),
                "inputs",
                provenance.files(),
                "settings",
                provenance.settings(),
                "log",
                log != null && log.file().isEmpty() ? UUID.randomUUID() : ""));
    List<Shot> waiting = shots.stream().filter(shot -> shot.stored(store).isEmpty()).toList();
    analyse(waiting, each, store);
    // Fresh shots are read back too, so that a resumed run gives the very same numbers.
    List<ShotsOutcome.Shot> finished =
        shots.stream()
            .filter(shot -> !failures.containsKey(shot.number))
            .map(
                shot ->
                    shot.stored(store)
                        .orElseThrow(
                            () ->
                                Require.refusal(
                                    "The stored result of shot %s under %s has gone; [run again].",
                                    shot.number, folder)))
            .toList();
    if (finished.isEmpty()) {
      throw nothingWorked();
    }
    return new ShotsOutcome(
        provenance,
        finished,
        ShotCombination.of(finished),
        Collections.unmodifiableSortedMap(new TreeMap<>(failures)),
        shots.size() - waiting.size(),
        choice,
        store.levels(finished.stream().map(ShotsOutcome.Shot::number).toList()));
  }

  private SeisqException nothingWorked() {
    return Require.refusal(
        "No shot could be analysed; the first failed so: %s",
        failures.values().stream().findFirst().orElse(Notice.of("")));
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
        failures.put(++count, e.notice());
      }
    }
    if (shots.isEmpty()) {
      throw nothingWorked();
    }
  }

  /** All shots must share their layers to be combined, so the first usable one chooses. */
  private ShotsOutcome.Choice chooseLayers() {
    for (Shot shot : shots) {
      try {
        return new ShotsOutcome.Choice(shot.number, LayerChoice.of(input.condition(read(shot))));
      } catch (SeisqException e) {
        failures.put(shot.number, e.notice());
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
    Gather gather;
    VspOutcome outcome;
    try {
      gather = read(shot);
      outcome = each.analyse(gather);
    } catch (RuntimeException e) {
      failures.put(
          shot.number,
          e instanceof SeisqException refusal
              ? refusal.notice()
              : Notice.of("The analysis failed unexpectedly (%s).", e));
      return;
    }
    // A failure to store is the run's, not the shot's, and stops it.
    store.save(shot.number, gather.traces().get(0).record(), outcome);
  }
}
