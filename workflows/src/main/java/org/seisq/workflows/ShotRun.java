package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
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
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.estimate.QEstimator;
import org.seisq.internal.checks.Require;
import org.seisq.internal.progress.Checkpoint;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.threads.Parallel;
import org.seisq.spectral.LayerChoice;
import org.seisq.spectral.PowerLaw;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.ShotsOutcome;
import org.seisq.workflows.internal.outcome.VspOutcome;

/** One pass over a multi-shot survey: each core reads, analyses and stores one shot at a time. */
final class ShotRun {
  /** A shot's working memory, as a multiple of its bytes in the file. */
  private static final int WORKING_SET = 5;

  /** A shot, numbered from 1 through all the files. */
  private record Shot(int number, SurveyFiles.Span span, Path path) {
    Optional<ShotsOutcome.Shot> stored(ShotStore store) {
      return store.read(number, String.valueOf(path.getFileName()));
    }
  }

  /** So many shots may fail their check before the headers are taken as they are. */
  private static final int MOST_CHECKED = 5;

  private final VspJob job;
  private final Path folder;
  private final SeismicInput input;
  private final SurveyFiles files;
  private final List<Notice> warnings = new ArrayList<>();
  private final List<Shot> shots = new ArrayList<>();
  private final SortedMap<Integer, Notice> failures =
      Collections.synchronizedSortedMap(new TreeMap<>());
  private int count;

  ShotRun(VspJob job, Path folder) {
    Require.that(
        !job.input.files.isEmpty(),
        "Shot-by-shot analysis reads files; [for traces in memory, call run on each shot].");
    Require.that(
        !job.fields.stability,
        "{VspJob.withStability} does not combine with {VspJob.runPerShot}, whose shot-to-shot"
            + " scatter does the same job.");
    // Each shot would quote its 1/Q at a frequency of its own, and those cannot be averaged.
    List<QEstimator<DirectArrivals>> combinable =
        job.fields.estimators.stream().filter(method -> !(method instanceof PowerLaw)).toList();
    Require.that(
        !combinable.isEmpty(),
        "power-law does not combine with {VspJob.runPerShot}; [run it on one shot, or on all of"
            + " them together].");
    if (combinable.size() < job.fields.estimators.size()) {
      warnings.add(Notice.of("power-law was not run, since its shots cannot be combined."));
    }
    this.job = job.withMethods(combinable);
    this.folder = folder;
    SurveyFiles asGiven = new SurveyFiles(job.input, true);
    Optional<Checked> first = firstChecked(job.input, asGiven);
    input = first.map(job.input::as).orElse(job.input);
    files = input.equals(job.input) ? asGiven : new SurveyFiles(input, true);
    warnings.addAll(files.notices());
    first.ifPresent(checked -> warnings.addAll(checked.notices()));
  }

  /** All shots must be read alike, so the first usable one settles what the header words mean. */
  private static Optional<Checked> firstChecked(SeismicInput input, SurveyFiles files) {
    SeisqException mendable = null;
    for (SurveyFiles.Span shot :
        files.shots.subList(0, Math.min(MOST_CHECKED, files.shots.size()))) {
      try {
        return Optional.of(Checking.of(input, files, shot));
      } catch (SeisqException e) {
        mendable = mendable == null && Checking.hasRemedy(e) ? e : mendable;
      }
    }
    if (mendable != null) {
      throw mendable;
    }
    return Optional.empty();
  }

  ShotsOutcome run() {
    find();
    LogInput log = job.fields.log;
    Optional<ShotsOutcome.Choice> choice =
        job.fields.layers != null ? Optional.empty() : Optional.of(chooseLayers());
    VspJob layered = choice.map(chosen -> job.withLayers(chosen.layers().layers())).orElse(job);
    Provenance provenance = layered.fields.provenance(input, warnings);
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

  /** Numbers the shots, and among them the files that could not be opened. */
  private void find() {
    Deque<Map.Entry<Integer, Notice>> unread = new ArrayDeque<>(files.failures);
    for (SurveyFiles.Span span : files.shots) {
      while (!unread.isEmpty() && unread.getFirst().getKey() < span.first()) {
        failures.put(++count, unread.removeFirst().getValue());
      }
      shots.add(new Shot(++count, span, files.partOf(span.first()).path()));
    }
    unread.forEach(failure -> failures.put(++count, failure.getValue()));
  }

  /** All shots must share their layers to be combined, so the first usable one chooses. */
  private ShotsOutcome.Choice chooseLayers() {
    for (Shot shot : shots) {
      try {
        return new ShotsOutcome.Choice(
            shot.number,
            LayerChoice.of(Checking.inMemory(read(shot), input.within(shot.span)).arrivals()));
      } catch (SeisqException e) {
        failures.put(shot.number, e.notice());
      }
    }
    throw nothingWorked();
  }

  private Gather read(Shot shot) {
    return Gather.of(files.read(shot.span, true));
  }

  private void analyse(List<Shot> waiting, VspJob each, ShotStore store) {
    Runtime runtime = Runtime.getRuntime();
    long largest =
        shots.stream()
            .mapToLong(shot -> shot.span.size() * files.partOf(shot.span.first()).traceBytes())
            .max()
            .orElse(1);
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
    VspOutcome outcome;
    try {
      outcome = each.withInput(each.input.within(shot.span)).analyse(read(shot));
    } catch (RuntimeException e) {
      failures.put(
          shot.number,
          e instanceof SeisqException refusal
              ? refusal.notice()
              : Notice.of("The analysis failed unexpectedly (%s).", e));
      return;
    }
    store.save(shot.number, files.declaredRecord(shot.span), outcome);
  }
}
