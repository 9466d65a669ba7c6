package org.seisq.workflows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.conditioning.Picks;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Wave;
import org.seisq.core.WellLog;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Change;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.internal.layers.FirstBreaks;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Units;
import org.seisq.spectral.LayerChoice;
import org.seisq.spectral.Stability;
import org.seisq.spectral.TimeLapse;
import org.seisq.text.CsvFiles;
import org.seisq.welllog.LinerBackus;
import org.seisq.welllog.LogCleaning;
import org.seisq.workflows.internal.input.Checked;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.VspOutcome;

/** One VSP from its traces to its outcome. */
final class VspAnalysis {
  /** The attenuation log averages over Peláez's 30 ft, or this many steps of a coarser log. */
  private static final int LEAST_BACKUS_STEPS = 4;

  /** Two shots disagree if 1/Q differs by this much, and by so many half-widths. */
  private static final double MATERIAL_CHANGE = 0.004;

  private static final double BEYOND_CHANCE = 2;

  private VspAnalysis() {}

  /** Analyses a job's whole survey, with its baseline and its second wave. */
  static VspOutcome whole(VspJob job) {
    boolean both = job.settings.get(VspJob.BOTH_WAVES);
    SeismicInput input =
        both ? job.input.with(job.input.conditioning().withWave(Wave.P)) : job.input;
    VspOutcome first = of(input.check(), input, job);
    List<LayerQ> rows = first.profiles().get(0).layers();
    Layers layers =
        Layers.of(
            Vectors.tabulate(
                rows.size() + 1, k -> k == 0 ? rows.get(0).top() : rows.get(k - 1).bottom()));
    List<Notice> warnings = new ArrayList<>(first.provenance().warnings());
    Optional<Change> change =
        Optional.ofNullable(job.settings.find(VspJob.BASELINE))
            .map(input::forBaseline)
            .map(
                before -> {
                  Checked checked = before.naming(before::check);
                  Lists.joined(checked.notices(), checked.arrivals().notices())
                      .forEach(notice -> warnings.add(Notice.of("In the baseline: %s", notice)));
                  return TimeLapse.between(checked.arrivals(), first.arrivals(), layers);
                });
    List<Change.Row> changed =
        change.isEmpty() ? disagreements(first.arrivals(), layers) : List.of();
    changed.forEach(
        r ->
            warnings.add(
                Notice.of(
                    "#shots-disagree: From %s to %s m, 1/Q differs by %s between the first shot and"
                        + " the last; [if they are two surveys, give the earlier with"
                        + " {VspJob.withBaseline}].",
                    r.top(), r.bottom(), Text.rounded(r.inverseQ().value(), 2))));
    UnaryOperator<LayerQ> flagged =
        l ->
            changed.stream().anyMatch(r -> r.top() == l.top())
                ? l.withFlag(Flag.SHOTS_DISAGREE)
                : l;
    Optional<VspOutcome> shear = Optional.empty();
    if (both) {
      // Any picks are the P wave's.
      SeismicInput slower =
          input
              .with(input.conditioning().withWave(Wave.S).withPicks(new Picks(List.of())))
              .with(
                  new SeismicInput.Tables(
                      input.tables().geometry(), null, input.tables().layers()));
      try {
        shear = Optional.of(of(slower.check(), slower, job.withLayers(layers).forSecondWave()));
      } catch (SeisqException e) {
        warnings.add(Notice.of("#s-not-measured: Qs was not measured. %s", e.notice()));
      }
    }
    Provenance own = first.provenance();
    return first.with(
        new Provenance(
            own.subject(),
            own.site(),
            own.inputs(),
            own.files(),
            own.settings(),
            List.copyOf(warnings)),
        Lists.map(first.profiles(), p -> p.withLayers(Lists.map(p.layers(), flagged))),
        change,
        shear);
  }

  /** Returns the layers on which the first and the last shot from one place disagree. */
  private static List<Change.Row> disagreements(DirectArrivals arrivals, Layers layers) {
    List<DirectArrivals> shots = arrivals.shots();
    Level any = shots.get(0).used().get(0);
    DirectArrivals last =
        Lists.filter(shots, shot -> shot.used().get(0).source().equals(any.source())).stream()
            .reduce((a, b) -> b)
            .orElseThrow();
    if (last.used().get(0).shot() == any.shot() || any.source().depth() > any.depth()) {
      return List.of();
    }
    try {
      return TimeLapse.between(shots.get(0), last, layers).rows().stream()
          .filter(
              r ->
                  r.flags().isEmpty()
                      && Math.abs(r.inverseQ().value())
                          > Math.max(MATERIAL_CHANGE, BEYOND_CHANCE * r.inverseQ().halfWidth()))
          .toList();
    } catch (SeisqException notIntoOneArray) {
      return List.of();
    }
  }

  static VspOutcome of(Checked checked, SeismicInput input, VspJob job) {
    Settings settings = job.settings;
    Optional<WellLog> log =
        Optional.ofNullable(settings.find(VspJob.LOG))
            .map(
                source ->
                    settings
                        .get(VspJob.SCATTERING)
                        .cleaning()
                        .apply(source.read(settings.get(VspJob.LOG_READER), checked.site())));
    DirectArrivals arrivals = checked.arrivals();
    Optional<Layers> known =
        Optional.ofNullable(settings.find(VspJob.LAYERS)).or(checked::formations);
    Optional<LayerChoice> choice =
        known.isEmpty() ? Optional.of(LayerChoice.of(arrivals)) : Optional.empty();
    Layers layers = known.orElseGet(() -> choice.orElseThrow().layers());
    List<QProfile> profiles = new ArrayList<>();
    List<Stability> sweeps = new ArrayList<>();
    List<VspOutcome.Refusal> refusals = new ArrayList<>();
    List<QEstimator<DirectArrivals>> estimators = settings.get(VspJob.ESTIMATORS);
    for (int i = 0; i < estimators.size(); i++) {
      QEstimator<DirectArrivals> estimator = estimators.get(i);
      Checkpoint.pass(input.progress(), "methods", i, estimators.size());
      try {
        if (settings.get(VspJob.STABILITY)) {
          sweeps.add(Stability.of(estimator, arrivals, layers));
        }
        profiles.add(
            settings.get(VspJob.STABILITY)
                ? sweeps.get(sweeps.size() - 1).profile()
                : estimator.estimate(arrivals, layers));
      } catch (SeisqException e) {
        refusals.add(new VspOutcome.Refusal(estimator.name(), e.notice()));
        continue;
      }
      profiles.set(
          profiles.size() - 1,
          profiles.get(profiles.size() - 1).withNotices(gaugeIgnored(estimator, arrivals)));
      if (log.isPresent() && profiles.size() == 1) {
        profiles.addAll(
            settings
                .get(VspJob.SCATTERING)
                .withCleaning(LogCleaning.alreadyDone())
                .separate(profiles.get(0), estimator, arrivals, log.get())
                .subList(1, 3));
      }
    }
    if (profiles.isEmpty()) {
      throw SeisqException.of(refusals.get(0).why());
    }
    Checkpoint.pass(input.progress(), "methods", estimators.size(), estimators.size());

    FirstBreaks breaks = FirstBreaks.of(arrivals);
    List<Notice> doubts =
        Lists.joined(Misgivings.ofGaps(arrivals, layers), Misgivings.ofDisagreement(profiles));
    return new VspOutcome(
        job.provenance(
            input.as(checked.timing()), checked.site(), Lists.joined(checked.notices(), doubts)),
        arrivals,
        choice,
        settings.get(VspJob.OVERBURDEN_Q),
        Lists.map(profiles, p -> breaks.corrected(checked.flagged(p, doubts), profiles.get(0))),
        List.copyOf(refusals),
        List.copyOf(sweeps),
        log.flatMap(VspAnalysis::attenuation),
        Optional.ofNullable(settings.find(VspJob.SONIC_Q)).map(CsvFiles::read),
        Optional.empty(),
        Optional.empty());
  }

  /** A method that models a fibre's gauge lists it among its settings. */
  private static List<Notice> gaugeIgnored(
      QEstimator<DirectArrivals> method, DirectArrivals arrivals) {
    double gauge = arrivals.used().stream().mapToDouble(Level::gaugeLength).max().orElse(0);
    return gauge > 0 && !method.settings().containsKey("gauge_length_m")
        ? List.of(
            Notice.of(
                "#gauge-ignored: This method takes no account of the fibre's gauge of %s m, so a"
                    + " change of velocity may pass for a change of Q; [choose joint with"
                    + " {VspJob.withMethod}].",
                gauge))
        : List.of();
  }

  private static Optional<AttenuationLog> attenuation(WellLog cleaned) {
    double[] z = cleaned.depths();
    return LinerBackus.withDefaults()
        .withCleaning(LogCleaning.alreadyDone())
        .withLength(Math.max(30 * Units.FOOT, LEAST_BACKUS_STEPS * (z[1] - z[0])))
        .estimate(cleaned, Layers.of(z[0], z[z.length - 1]))
        .evidence(AttenuationLog.class);
  }
}
