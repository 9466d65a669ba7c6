package org.seisq.workflows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.WellLog;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.progress.Checkpoint;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.units.Units;
import org.seisq.report.internal.ArrivalFigures;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.spectral.LayerChoice;
import org.seisq.spectral.Stability;
import org.seisq.welllog.LinerBackus;

/** One VSP from its traces to its result. */
final class VspAnalysis {
  private final SeismicInput input;
  private final VspJob.Fields settings;
  private final Contents contents = new Contents();
  private final List<QProfile> profiles = new ArrayList<>();
  private final List<Stability> sweeps = new ArrayList<>();

  VspAnalysis(SeismicInput input, VspJob.Fields settings) {
    this.input = input;
    this.settings = settings;
  }

  ProfileResult run(Gather gather) {
    LogInput source = settings.log;
    WellLog log = source == null ? null : source.source().apply(settings.logReader);
    DirectArrivals arrivals = input.condition(gather);
    contents.start(
        "vsp",
        "Q profile of " + input.name(),
        Stream.concat(
                input.paths().stream(), source == null ? Stream.empty() : source.file().stream())
            .toList(),
        settings.describe(input));
    contents.warnings.addAll(arrivals.warnings());
    Layers layers = settings.layers;
    if (layers == null) {
      LayerChoice choice = LayerChoice.of(arrivals);
      layers = choice.layers();
      contents.notes.add(choice.explanation());
    }
    estimate(arrivals, layers, log);
    QProfile first = profiles.get(0);
    Table logTable = Table.empty();
    if (log != null) {
      double step = Stats.spacing(log.depths());
      logTable =
          LinerBackus.withDefaults().withLength(Math.max(30 * Units.FOOT, 4 * step)).log(log);
      contents.notes.add(
          "Effective 1/Q is what the VSP measures; it is the sum of scattering by thin beds and"
              + " intrinsic absorption.");
      profiles.stream()
          .filter(p -> p.kind() == QProfile.Kind.INTRINSIC)
          .forEach(
              p -> {
                contents.sections.put(
                    "How well the log explains the data", p.evidence("synthetic"));
                contents.sections.put("Drift between sonic and VSP", p.evidence("drift"));
              });
    }
    contents.figures.addAll(
        List.of(ArrivalFigures.gather(arrivals), ArrivalFigures.spectra(arrivals)));
    if (first.evidence().containsKey("levels")
        && first
            .evidence("levels")
            .names()
            .containsAll(List.of("depth_m", "t_star_s", "t_star_fit_s", "residual_s"))) {
      contents.figures.add(ProfileFigures.tStar(first));
    }
    contents.figures.add(ProfileFigures.profile(profiles, logTable));
    if (!sweeps.isEmpty()) {
      describeStability();
    }
    warnOfDisagreement();
    return new ProfileResult(
        contents,
        arrivals,
        profiles,
        Table.concat(profiles.stream().map(QProfile::table).toList()));
  }

  private void estimate(DirectArrivals arrivals, Layers layers, @Nullable WellLog log) {
    List<QEstimator<DirectArrivals>> estimators = settings.estimators;
    List<SeisqException> refusals = new ArrayList<>();
    for (int i = 0; i < estimators.size(); i++) {
      QEstimator<DirectArrivals> estimator = estimators.get(i);
      if (estimators.size() > 1) {
        Checkpoint.pass(input.progress, "methods", i, estimators.size());
      }
      try {
        if (settings.stability) {
          sweeps.add(Stability.of(estimator, arrivals, layers));
        }
        profiles.add(
            settings.stability
                ? sweeps.get(sweeps.size() - 1).profile()
                : estimator.estimate(arrivals, layers));
      } catch (SeisqException e) {
        refusals.add(e);
        contents.warnings.add(estimator.name() + " was not run: " + e.getMessage());
        continue;
      }
      if (log != null && profiles.size() == 1) {
        profiles.addAll(
            settings.scattering.separate(estimator, arrivals, log, layers).subList(1, 3));
      }
    }
    if (profiles.isEmpty()) {
      throw refusals.get(0);
    }
  }

  private void describeStability() {
    Stability first = sweeps.get(0);
    Table summary = Table.concat(sweeps.stream().map(Stability::table).toList());
    contents.tables.put("stability", summary);
    contents.tables.put(
        "stability-runs", Table.concat(sweeps.stream().map(VspAnalysis::namedRuns).toList()));
    contents.sections.put("Stability", summary);
    contents.figures.add(ProfileFigures.stability(first.profile(), first.runs()));
    Map<Boolean, String> depths =
        first.profile().layers().stream()
            .collect(
                Collectors.partitioningBy(
                    l -> l.flags().isEmpty(),
                    Collectors.mapping(
                        l -> Text.fill("%s to %s m", l.top(), l.bottom()),
                        Collectors.collectingAndThen(
                            Collectors.joining(", "), list -> list.isEmpty() ? "none" : list))));
    contents.notes.add(
        0,
        "Depths that can be trusted: "
            + depths.get(true)
            + ". Depths that cannot: "
            + depths.get(false)
            + ".");
  }

  private static Table namedRuns(Stability sweep) {
    Table runs = sweep.runs();
    return runs.with("method", Collections.nCopies(runs.rowCount(), sweep.profile().method()));
  }

  private void warnOfDisagreement() {
    List<QProfile> effective =
        profiles.stream()
            .filter(
                p ->
                    p.kind() == QProfile.Kind.EFFECTIVE
                        && p.layers().size() == profiles.get(0).layers().size())
            .toList();
    for (int k = 0; k < profiles.get(0).layers().size(); k++) {
      int layer = k;
      LayerQ first = profiles.get(0).layers().get(k);
      List<String> apart =
          effective.stream()
              .filter(
                  p -> {
                    InverseQ other = p.layers().get(layer).inverseQ();
                    return other.low() > first.inverseQ().high()
                        || other.high() < first.inverseQ().low();
                  })
              .map(QProfile::method)
              .toList();
      if (!apart.isEmpty()) {
        contents.warnings.add(
            Text.fill(
                "From %s to %s m the interval of %s does not overlap that of %s.",
                first.top(),
                first.bottom(),
                String.join(" and ", apart),
                profiles.get(0).method()));
      }
    }
  }
}
