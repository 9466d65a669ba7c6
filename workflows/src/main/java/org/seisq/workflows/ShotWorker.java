package org.seisq.workflows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.estimate.QEstimator;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.survey.Survey;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.segy.ByteRange;
import org.seisq.spectral.PowerLaw;
import org.seisq.text.internal.Json;
import org.seisq.workflows.internal.input.LogInput;
import org.seisq.workflows.internal.input.SurveyPart;
import org.seisq.workflows.internal.input.SurveyTables;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.VspOutcome;

/** The analysis of one shot, from its bytes to its tables, on this machine or on a cluster's. */
final class ShotWorker implements Function<ShotTask, ShotTask.Report> {
  /** Tasks come in the order of the files, so only the last few are worth keeping open. */
  private static final int FILES_KEPT = 32;

  /** What is made ready once for all of a run's shots. */
  private record Ready(ShotWork.Plan plan, VspJob job, SurveyTables tables) {}

  private final VspJob given;
  private final Map<Map.Entry<SurveyTables, Integer>, SurveyPart> parts = new ConcurrentHashMap<>();
  private final Map<Path, Fingerprint> fingerprints = new ConcurrentHashMap<>();
  private @Nullable Ready ready;
  private @Nullable SurveyTables asGiven;

  ShotWorker(VspJob job) {
    given = job;
  }

  /** Returns the methods whose shots combine. A power law's frequency differs between shots. */
  static List<QEstimator<DirectArrivals>> combinable(VspJob job) {
    return Lists.filter(
        job.settings.get(VspJob.ESTIMATORS), method -> !(method instanceof PowerLaw));
  }

  /** Returns a digest of a job's settings, but for paths, which differ between machines. */
  static String digest(VspJob job) {
    Map<String, Object> settings = new LinkedHashMap<>(job.record(job.input));
    settings.replaceAll((name, value) -> value instanceof Path ? "a file" : value);
    settings.put("version", Provenance.version());
    settings.put("files", job.input.files().size());
    return UUID.nameUUIDFromBytes(Json.format(settings).getBytes(StandardCharsets.UTF_8))
        .toString();
  }

  static long content(Fingerprint file, boolean inRange, ByteRange range) {
    return inRange ? file.between(range.offset(), range.offset() + range.length()) : file.whole();
  }

  private synchronized Ready ready(ShotWork.Plan plan) {
    if (ready == null || !ready.plan.equals(plan)) {
      requireSame(plan.settings());
      Require.that(
          Fingerprint.of(given.tables()) == plan.tables(),
          "One of %s is missing or has other content where a shot is analysed; [keep them"
              + " unchanged, on storage that every worker sees at those paths].",
          given.tables());
      VspJob job =
          given
              .withInput(given.input.as(plan.timing()))
              .withMethods(combinable(given))
              .withLayers(Vectors.each(plan.layers(), z -> z))
              .withProgress(Progress.silent());
      SurveyTables tables = new SurveyTables(job.input);
      job =
          job.withInput(
              job.input.with(job.input.well().besideDataIn(plan.feet()), job.input.sourceWell()));
      if (plan.known() != null) {
        job = job.withInput(job.input.with(job.input.conditioning().knowing(plan.known())));
      }
      LogInput log = job.settings.find(VspJob.LOG);
      ready =
          new Ready(
              plan,
              log == null ? job : job.withLog(log.loaded(job.settings.get(VspJob.LOG_READER))),
              tables);
    }
    return ready;
  }

  @Override
  public ShotTask.Report apply(ShotTask task) {
    return new ShotTask.Report(
        task.work instanceof SurveyScan.Stretch stretch
            ? search(stretch)
            : attempt((ShotWork) task.work, true));
  }

  private void requireSame(String settings) {
    Require.that(
        digest(given).equals(settings),
        "A worker's job is not set up as the one that made its tasks; [give every machine the"
            + " same job, and the same release of SeisQ].");
  }

  /** A machine that cannot see the files must fail the run, not pass good shots off as bad. */
  private Fingerprint seen(int file, Predicate<Fingerprint> isSame) {
    Path path = given.input.files().get(file);
    Fingerprint content = fingerprints.computeIfAbsent(path, Fingerprint::new);
    if (!isSame.test(content)) {
      // The storage may only have been out of reach, so a task that is tried again looks afresh.
      fingerprints.remove(path);
      throw Require.refusal(
          "%s is missing or has other content on a worker; [keep it unchanged, on storage that"
              + " every worker sees at that path].",
          path);
    }
    return content;
  }

  private SurveyScan.Found search(SurveyScan.Stretch stretch) {
    requireSame(stretch.settings());
    return SurveyScan.Found.in(
        stretch,
        seen(stretch.file(), content -> content.size == stretch.size()),
        () -> part(asGiven(), stretch.file(), stretch.before()));
  }

  private synchronized SurveyTables asGiven() {
    if (asGiven == null) {
      asGiven = new SurveyTables(given.input);
    }
    return asGiven;
  }

  private ShotTask.Outcome attempt(ShotWork task, boolean first) {
    Ready shared = ready(task.plan());
    for (ShotWork.Piece piece : task.pieces()) {
      seen(piece.file(), file -> content(file, piece.inRange(), piece.range()) == piece.content());
    }
    try {
      VspJob job = shared.job.withInput(shared.job.input.within(task.span()));
      return ShotStore.Entry.of(task, analyse(job, read(task, shared)));
    } catch (RuntimeException e) {
      if (e instanceof CancellationException || Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Shot " + task.shot() + " was interrupted.");
      }
      if (first && isFailedRead(e)) {
        // The shot is to blame only if its bytes can be read again, and it still fails.
        fingerprints.clear();
        return attempt(task, false);
      }
      return new ShotTask.Failure(
          task.shot(),
          e instanceof SeisqException refusal
              ? refusal.notice()
              : Notice.of("#internal-fault: The analysis failed unexpectedly (%s).", e));
    }
  }

  private static boolean isFailedRead(@Nullable Throwable failure) {
    return failure != null && (failure instanceof IOException || isFailedRead(failure.getCause()));
  }

  /** A shot from far to the side fails in ways that look like a misread file, but is not one. */
  private static VspOutcome analyse(VspJob job, Gather shot) {
    try {
      return job.analyse(shot);
    } catch (SeisqException e) {
      List<Shot> shots = new Survey(shot).shots();
      throw shots.size() == 1 && shots.get(0).isTooFar()
          ? Require.refusal(e, "#shot-too-far: Its source is %s.", Shot.TOO_FAR)
          : e;
    }
  }

  private SurveyPart part(SurveyTables tables, int file, int before) {
    if (parts.size() > FILES_KEPT) {
      parts.clear();
    }
    return parts.computeIfAbsent(
        Map.entry(tables, before), key -> tables.open(given.input.files().get(file), before));
  }

  private Gather read(ShotWork task, Ready shared) {
    List<Trace> traces = new ArrayList<>();
    for (ShotWork.Piece piece : task.pieces()) {
      SurveyPart part = part(shared.tables, piece.file(), piece.before());
      traces.addAll(
          shared.tables.apply(part.traces(piece.range(), true), part.isFibre(), task.numbering()));
    }
    return Gather.of(traces);
  }
}
