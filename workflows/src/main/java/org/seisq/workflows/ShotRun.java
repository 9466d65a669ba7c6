package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.WellLog;
import org.seisq.estimate.QEstimator;
import org.seisq.internal.evidence.KnownWaves;
import org.seisq.internal.layers.CheckShots;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.segy.SeismicFile;
import org.seisq.spectral.LayerChoice;
import org.seisq.workflows.internal.input.Checked;
import org.seisq.workflows.internal.input.Checking;
import org.seisq.workflows.internal.input.LogInput;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.input.SurveyFiles;
import org.seisq.workflows.internal.input.SurveyOutline;
import org.seisq.workflows.internal.input.SurveyPart;
import org.seisq.workflows.internal.input.Timing;
import org.seisq.workflows.internal.input.WellFiles;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.ShotsOutcome;
import org.seisq.workflows.internal.outcome.Site;

/** A shot-by-shot run: finds the shots, has an engine analyse new ones, and combines them. */
final class ShotRun {

  /** A shot, numbered from 1 through all the files; or a block of them, with a negative number. */
  private record Unit(int number, SurveyFiles.Span span, Path path, List<Unit> members) {}

  /** So many shots may fail their check before the headers are taken as they are. */
  private static final int MOST_CHECKED = 5;

  /** Sparse shots are fitted together in blocks of at most so many bytes, which fixes the heap. */
  private static final long BLOCK_BYTES = 8 << 20;

  private final VspJob given;
  private final VspJob job;
  private final Timing timing;
  private final Optional<KnownWaves> known;
  private final Path folder;
  private final SeismicInput input;
  private final SurveyFiles files;
  private final List<Notice> warnings = new ArrayList<>();
  private final List<Unit> shots = new ArrayList<>();
  private final List<Unit> blocks = new ArrayList<>();
  private final SortedMap<Integer, Notice> failures = new TreeMap<>();
  private final Optional<ShotEngine> engine;
  private final SurveyScan scan;
  private final Map<SurveyFiles.Span, CheckShots> timed = new HashMap<>();
  private int count;

  /** Finds the shots. Without an engine, they are analysed on this machine's cores. */
  ShotRun(VspJob job, Path folder, Optional<ShotEngine> engine) {
    Require.that(
        !job.input.files().isEmpty(),
        "Shot-by-shot analysis reads files; [for traces in memory, call run on each shot].");
    Require.that(
        !job.settings.get(VspJob.STABILITY),
        "{VspJob.withStability} does not combine with {VspJob.runPerShot}, whose shot-to-shot"
            + " scatter does the same job.");
    Require.that(
        !job.settings.has(VspJob.BASELINE) && !job.settings.has(VspJob.BOTH_WAVES),
        "{VspJob.runPerShot} measures one wave in one survey; [leave it out, or run it on each].");
    List<QEstimator<DirectArrivals>> combinable = ShotWorker.combinable(job);
    Require.that(
        !combinable.isEmpty(),
        "power-law does not combine with {VspJob.runPerShot}; [run it on one shot, or on all of"
            + " them together].");
    if (combinable.size() < job.settings.get(VspJob.ESTIMATORS).size()) {
      warnings.add(
          Notice.of("#method-not-run: power-law was not run, since its shots cannot be combined."));
    }
    given = job;
    this.job = job.withMethods(combinable);
    this.folder = folder;
    this.engine = engine;
    scan = new SurveyScan(job, engine);
    SurveyFiles asGiven = new SurveyFiles(job.input, true, scan::records);
    Optional<Checked> first = firstChecked(job.input, asGiven, timed);
    timing = first.map(Checked::timing).orElse(Timing.AS_GIVEN);
    known = first.flatMap(checked -> checked.arrivals().evidence(KnownWaves.class));
    input = job.input.as(timing);
    files = input.equals(job.input) ? asGiven : new SurveyFiles(input, true, scan::records);
    warnings.addAll(files.notices());
    first.ifPresent(checked -> warnings.addAll(checked.notices()));
  }

  /** All shots must be read alike, so the first usable one settles what the header words mean. */
  private static Optional<Checked> firstChecked(
      SeismicInput input, SurveyFiles files, Map<SurveyFiles.Span, CheckShots> timed) {
    SeisqException mendable = null;
    for (SurveyFiles.Span shot :
        files.shots.subList(0, Math.min(MOST_CHECKED, files.shots.size()))) {
      try {
        Checked checked = Checking.of(input, files, shot);
        SurveyOutline.checkShots(checked::arrivals).ifPresent(times -> timed.put(shot, times));
        return Optional.of(checked);
      } catch (SeisqException e) {
        mendable = mendable == null && Checking.hasRemedy(e) ? e : mendable;
      }
    }
    if (mendable != null) {
      throw mendable;
    }
    return Optional.empty();
  }

  private ShotEngine local() {
    return new LocalShots(
        given,
        Math.max(
            isSparse() ? BLOCK_BYTES : 1,
            files.shots.stream().mapToLong(this::bytes).max().orElse(1)));
  }

  /** Tells whether a file's traces lie at their ranges' bytes, as SEG-Y's do. */
  private static boolean isInRange(SurveyPart part) {
    return part.file().filter(SeismicFile::hasTraceHeaders).isPresent();
  }

  private long bytes(SurveyFiles.Span span) {
    return span.size() * files.partOf(span.first()).traceBytes();
  }

  private boolean isSparse() {
    return files.shots.size() > 1
        && Lists.distinct(files.read(files.shots.get(0), false), t -> t.receiver().depth())
            < Shot.DENSE;
  }

  ShotsOutcome run() {
    find();
    LogInput log = job.settings.find(VspJob.LOG);
    Site site = WellFiles.beside(input.well(), files.partOf(1));
    SurveyOutline outline =
        new SurveyOutline(files, site, Lists.map(blocks.isEmpty() ? shots : blocks, Unit::span));
    Optional<Layers> stated =
        Optional.ofNullable(job.settings.find(VspJob.LAYERS))
            .or(() -> site.layers(outline.depths()));
    Optional<ShotsOutcome.Choice> choice =
        stated.isPresent() ? Optional.empty() : Optional.of(chooseLayers());
    VspJob layered =
        job.settings.has(VspJob.LAYERS)
            ? job
            : job.withLayers(stated.orElseGet(() -> choice.orElseThrow().layers().layers()));
    Provenance provenance = layered.provenance(input, site, warnings);
    // A bad log should stop the run here, and not on a worker.
    Optional<WellLog> sonic =
        Optional.ofNullable(log)
            .map(
                l ->
                    job.settings
                        .get(VspJob.SCATTERING)
                        .cleaning()
                        .apply(l.read(job.settings.get(VspJob.LOG_READER), site)));
    Map<Integer, String> names =
        shots.stream()
            .collect(Collectors.toMap(Unit::number, s -> String.valueOf(s.path.getFileName())));
    // A log in memory has no file to tell it by, so its run never resumes.
    ShotStore store =
        new ShotStore(
            folder,
            RunRecord.of("version", Provenance.version())
                .with(
                    "inputs",
                    Lists.map(
                        provenance.inputs(), file -> file + " " + scan.fingerprint(file).whole()))
                .with("settings", provenance.settings())
                .with("log", log != null && log.file().isEmpty() ? UUID.randomUUID() : ""),
            shot -> names.getOrDefault(Math.abs(shot), ""));
    int resumed = Lists.filter(shots, shot -> store.has(shot.number)).size();
    List<Unit> waiting = Lists.filter(Lists.joined(shots, blocks), shot -> !store.has(shot.number));
    analyse(
        waiting,
        new ShotWork.Plan(
            timing,
            WellFiles.isInFeet(files.partOf(1)),
            Lists.boxed(Objects.requireNonNull(layered.settings.find(VspJob.LAYERS)).boundaries()),
            known.orElse(null),
            ShotWorker.digest(given),
            Fingerprint.of(given.tables())),
        store);
    return gather(
        provenance,
        store,
        resumed,
        choice,
        new ShotsOutcome.Times(
            outline.checkShots(inItsUnit(), timed), sonic, job.settings.get(VspJob.OVERBURDEN_Q)));
  }

  private ShotsOutcome gather(
      Provenance provenance,
      ShotStore store,
      int resumed,
      Optional<ShotsOutcome.Choice> choice,
      ShotsOutcome.Times times) {
    SortedMap<Integer, ShotsOutcome.Shot> finished = store.finished();
    finished.keySet().removeAll(failures.keySet());
    // A block stands for its shots in the sum, and gives their levels if any was too small alone.
    SortedMap<Integer, ShotsOutcome.Shot> alone = new TreeMap<>(finished.tailMap(0));
    SortedMap<Integer, ShotsOutcome.Shot> parts = new TreeMap<>(alone);
    SortedMap<Integer, ShotsOutcome.Shot> tables = new TreeMap<>(alone);
    List<ShotsOutcome.Shot> joint = new ArrayList<>();
    for (Unit block : Lists.filter(blocks, b -> finished.containsKey(b.number))) {
      ShotsOutcome.Shot fit = Objects.requireNonNull(finished.get(block.number));
      List<Unit> rescued =
          Lists.filter(
              block.members,
              s -> fit.sources().containsKey(s.number) && failures.containsKey(s.number));
      joint.add(fit);
      for (Map<Integer, ShotsOutcome.Shot> replaced :
          rescued.isEmpty() ? List.of(parts) : List.of(parts, tables)) {
        block.members.forEach(s -> replaced.remove(s.number));
        replaced.put(-block.number, fit);
      }
      for (Unit shot : rescued) {
        failures.remove(shot.number);
        alone.put(
            shot.number,
            new ShotsOutcome.Shot(shot.number, 0, "", List.of(), List.of(), new TreeMap<>()));
      }
    }
    if (parts.isEmpty()) {
      throw nothingWorked();
    }
    List<ShotsOutcome.Shot> each = List.copyOf(alone.values());
    return new ShotsOutcome(
        provenance,
        each,
        joint,
        ShotCombination.of(List.copyOf(parts.values()), each),
        Collections.unmodifiableSortedMap(new TreeMap<>(failures.tailMap(0))),
        resumed,
        choice,
        times,
        store.levels(Lists.map(tables.values(), ShotsOutcome.Shot::number)));
  }

  private SeisqException nothingWorked() {
    return Require.refusal(
        "No shot could be analysed; the first failed so: %s",
        failures.tailMap(0).values().stream().findFirst().orElse(Notice.of("")));
  }

  /** Numbers the shots, and among them the files that could not be opened. */
  private void find() {
    Deque<Map.Entry<Integer, Notice>> unread = new ArrayDeque<>(files.failures);
    for (SurveyFiles.Span span : files.shots) {
      while (!unread.isEmpty() && unread.getFirst().getKey() < span.first()) {
        failures.put(++count, unread.removeFirst().getValue());
      }
      shots.add(new Unit(++count, span, files.partOf(span.first()).path(), List.of()));
    }
    unread.forEach(failure -> failures.put(++count, failure.getValue()));
    boolean sparse = isSparse();
    for (int first = 0, end; sparse && first < shots.size(); first = end) {
      long size = 0;
      for (end = first;
          end < shots.size() && (end == first || size + bytes(shots.get(end).span) <= BLOCK_BYTES);
          end++) {
        size += bytes(shots.get(end).span);
      }
      Unit lead = shots.get(first);
      if (end - first > 1) {
        blocks.add(
            new Unit(
                -lead.number,
                new SurveyFiles.Span(lead.span.first(), shots.get(end - 1).span.last()),
                lead.path,
                List.copyOf(shots.subList(first, end))));
      }
    }
  }

  /** All shots must share their layers to be combined, so the first usable one chooses. */
  private ShotsOutcome.Choice chooseLayers() {
    for (Unit shot : Lists.joined(blocks, shots)) {
      try {
        return new ShotsOutcome.Choice(
            Math.abs(shot.number),
            LayerChoice.of(
                Checking.inMemory(read(shot), inItsUnit().within(shot.span)).arrivals()));
      } catch (SeisqException e) {
        failures.put(shot.number, e.notice());
      }
    }
    throw nothingWorked();
  }

  private Gather read(Unit shot) {
    return Gather.of(files.read(shot.span, true));
  }

  /** Returns the input for traces in memory, which no longer show their file's unit. */
  private SeismicInput inItsUnit() {
    return input.with(
        input.well().besideDataIn(WellFiles.isInFeet(files.partOf(1))), input.sourceWell());
  }

  private void analyse(List<Unit> waiting, ShotWork.Plan plan, ShotStore store) {
    List<ShotWork> tasks = new ArrayList<>();
    for (Unit shot : waiting) {
      try {
        List<Unit> members = shot.members.isEmpty() ? List.of(shot) : shot.members;
        members.forEach(member -> files.requireMatched(member.span));
        List<ShotWork.Piece> pieces =
            Lists.map(
                files.partsOf(shot.span),
                part ->
                    new ShotWork.Piece(
                        scan.place(part.path()),
                        ShotWorker.content(
                            scan.fingerprint(part.path()),
                            isInRange(part),
                            part.range(shot.span.first(), shot.span.last())),
                        isInRange(part),
                        part.before(),
                        part.range(shot.span.first(), shot.span.last())));
        tasks.add(
            new ShotWork(
                shot.number,
                new TreeMap<>(
                    members.stream().collect(Collectors.toMap(s -> s.span.first(), Unit::number))),
                files.declaredRecord(shot.span),
                shot.span,
                pieces,
                files.numbering(shot.span),
                plan));
      } catch (SeisqException e) {
        failures.put(shot.number, e.notice());
      }
    }
    Set<Integer> awaited = new HashSet<>(Lists.map(tasks, ShotWork::shot));
    AtomicInteger done = new AtomicInteger(count - Lists.filter(awaited, shot -> shot > 0).size());
    Checkpoint.pass(input.progress(), "shots", done.get(), count);
    if (tasks.isEmpty()) {
      return;
    }
    try {
      engine
          .orElseGet(this::local)
          .run(
              Lists.map(tasks, ShotTask::new),
              report -> {
                int shot = keep(report.outcome, store);
                Checkpoint.pass(
                    input.progress(),
                    "shots",
                    done.addAndGet(awaited.remove(shot) && shot > 0 ? 1 : 0),
                    count);
              });
    } finally {
      store.flush();
    }
    Require.that(
        awaited.isEmpty(),
        "The engine did not report on %s of the shots; [run again].",
        awaited.size());
  }

  /** Keeps what became of a shot, and returns its number. */
  private int keep(ShotTask.Outcome outcome, ShotStore store) {
    if (outcome instanceof ShotStore.Entry entry) {
      store.save(entry);
      return entry.shot();
    }
    ShotTask.Failure failure = (ShotTask.Failure) outcome;
    failures.put(failure.shot(), failure.cause());
    return failure.shot();
  }
}
