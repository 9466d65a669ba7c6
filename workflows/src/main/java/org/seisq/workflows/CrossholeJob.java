package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.crosshole.Crosshole;
import org.seisq.internal.crosshole.HoleLevel;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.internal.input.AlongHole;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.input.Siting;
import org.seisq.workflows.internal.input.WellFiles;
import org.seisq.workflows.internal.input.WellSettings;
import org.seisq.workflows.internal.outcome.CrossholeOutcome;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.Site;
import org.seisq.workflows.internal.outcome.SoilProfile;

/**
 * A crosshole test (ASTM D4428): a source and one or two receivers at the same depth in
 * neighbouring holes. Velocity and damping come from the interval between the receivers, so the
 * trigger cancels.
 *
 * <p>{@link #withWell} describes the nearer receiver's hole. Of the conditioning, only the wave,
 * the component and the excluded traces apply.
 */
public final class CrossholeJob extends SeismicJob<CrossholeJob> {
  private static final Option<Layers> LAYERS = Option.unset();
  private static final Option<List<Double>> DENSITIES = Option.of(List.of());
  private static final Option<Boolean> BOTH_WAVES = Option.of(false);
  private static final Option<WellSettings> FAR_WELL = Option.of(WellSettings.VERTICAL);

  private final Settings settings;

  CrossholeJob(SeismicInput input, Settings settings) {
    super(input, settings);
    this.settings = settings;
  }

  @Override
  CrossholeJob withInput(SeismicInput changed) {
    return new CrossholeJob(changed, settings);
  }

  /** Returns this job for boundaries in metres, ends included. Otherwise each depth is a layer. */
  public CrossholeJob withLayers(double... boundaries) {
    return withLayers(Layers.of(boundaries));
  }

  /** Returns this job for given layers. */
  public CrossholeJob withLayers(Layers layers) {
    return new CrossholeJob(input.withLayersFrom(null), settings.with(LAYERS, layers));
  }

  /** Returns this job for the layers in a CSV file. */
  @Offered(
      "layers Z0,Z1,...: Boundaries in metres, or a CSV file. Without it, each depth is a layer.")
  public CrossholeJob withLayers(Path csv) {
    return withLayers(CsvFiles.readLayers(csv)).withInput(input.withLayersFrom(csv));
  }

  /**
   * Returns this job with a density in kg/m³ for each layer, or one for all, to give the moduli.
   *
   * @throws SeisqException if one is outside 500 to 6000
   */
  @Offered("density KG_M3: One density, or one for each layer, to give Gmax.")
  public CrossholeJob withDensities(double... values) {
    Arrays.stream(values).forEach(v -> Require.between(v, 500, 6000, "density in kg/m3"));
    return new CrossholeJob(input, settings.with(DENSITIES, Lists.boxed(values)));
  }

  /** Returns this job measuring P as well as S, for Vp, Poisson's ratio and the moduli. */
  public CrossholeJob withBothWaves(boolean on) {
    return new CrossholeJob(input, settings.with(BOTH_WAVES, on));
  }

  /** Returns this job with the source's hole. The headers' x and y are then its collar's. */
  public CrossholeJob withSourceWell(Well well) {
    return withInput(input.with(input.well(), well.given()));
  }

  /** Returns this job with the further receiver's hole. */
  public CrossholeJob withFarWell(Well well) {
    return new CrossholeJob(input, settings.with(FAR_WELL, well.given()));
  }

  @Override
  public CrossholeResult run() {
    return input.naming(() -> new CrossholeResult(analyse()));
  }

  private CrossholeOutcome analyse() {
    Map<String, Object> chosen = input.conditioning().withBlowStacking(true).settings();
    Wave wave =
        settings.get(BOTH_WAVES) || Text.label(Wave.S).equals(chosen.get("wave")) ? Wave.S : Wave.P;
    List<Notice> warnings = new ArrayList<>();
    Gather gather = input.traces(true, warnings::add);
    Site site = WellFiles.site(input.well(), Map.of());
    List<Trace> sensors = placed(sensors(gather, chosen, warnings), site);
    Crosshole test = new Crosshole(sensors, wave);
    warnings.addAll(test.warnings());
    double[] depths = Vectors.each(test.levels(), HoleLevel::depth);
    Optional<Layers> known =
        Optional.ofNullable(settings.find(LAYERS)).or(() -> site.layers(depths));
    QProfile profile = known.map(test::over).orElseGet(test::byDepth);
    List<LayerQ> rows = profile.layers();
    List<Double> densities = settings.get(DENSITIES);
    Require.that(
        densities.size() <= 1 || densities.size() == rows.size(),
        "There are %s densities for %s layers; [give {withDensities} one value, or one for each].",
        densities.size(),
        rows.size());
    Layers layers =
        Layers.of(
            Vectors.tabulate(
                rows.size() + 1, k -> k == 0 ? rows.get(0).top() : rows.get(k - 1).bottom()));
    Optional<QProfile> compression = Optional.empty();
    try {
      if (settings.get(BOTH_WAVES)) {
        Crosshole faster =
            new Crosshole(Lists.map(sensors, t -> t.withPickSeconds(Double.NaN)), Wave.P);
        faster.warnings().forEach(notice -> warnings.add(Notice.of("For P: %s", notice)));
        compression = Optional.of(faster.over(layers));
      }
    } catch (SeisqException e) {
      warnings.add(Notice.of("#p-not-measured: P was not measured. %s", e.notice()));
    }
    WellSettings far = settings.get(FAR_WELL);
    return new CrossholeOutcome(
        new Provenance(
            input.name(),
            site,
            Lists.joined(input.paths(), far.files()),
            RunRecord.of("layers_m", layers)
                .with(input.settings())
                .with(far.equals(WellSettings.VERTICAL) ? Map.of() : far.record("far_"))
                .with("densities_kg_m3", densities)
                .with("both_waves", settings.get(BOTH_WAVES)),
            List.copyOf(warnings)),
        test,
        new SoilProfile(
            profile,
            wave,
            compression,
            densities,
            test.byDepth().layers().get(depths.length - 1).bottom(),
            SoilProfile.areOneWave(profile, compression)
                ? Optional.empty()
                : Optional.of(test.byDepth())));
  }

  /** Returns the live traces that the user has not set aside. */
  private List<Trace> sensors(Gather gather, Map<String, Object> chosen, List<Notice> warnings) {
    Map<String, Object> usual = Conditioning.withDefaults().withBlowStacking(true).settings();
    List<String> idle =
        Lists.filter(
            chosen.keySet(),
            name ->
                !Set.of("wave", "component", "excluded").contains(name)
                    && !Objects.equals(chosen.get(name), usual.get(name)));
    if (!idle.isEmpty()) {
      warnings.add(
          Notice.of(
              "#idle-option: These settings have no effect on a crosshole test: %s.",
              String.join(", ", idle)));
    }
    List<Integer> excluded = input.conditioning().excluded();
    excluded.forEach(
        n ->
            Require.that(
                gather.traces().stream().anyMatch(t -> t.number() == n),
                "There is no trace %s to exclude or keep.",
                n));
    boolean any = Objects.equals(chosen.get("component"), usual.get("component"));
    List<Trace> wanted =
        Lists.filter(
            Siting.sensors(gather.traces()),
            t ->
                !excluded.contains(t.number())
                    && (any || Text.label(t.component()).equals(chosen.get("component"))));
    List<Trace> live =
        Lists.filter(
            wanted,
            t ->
                t.component() != Component.DEAD
                    && Double.isFinite(Vectors.sum(t.samples()))
                    && Stats.deviation(t.samples()) > 0);
    Require.that(
        !live.isEmpty(),
        "#no-usable-trace: No trace holds a usable arrival (%s).",
        "dead, or set aside");
    live.forEach(
        t ->
            Require.that(
                !Double.isNaN(t.receiver().depth()),
                "Trace %s has no depth; [give it with {SeismicJob.withGeometry}].",
                t.number()));
    if (live.size() < wanted.size()) {
      warnings.add(
          Notice.of(
              "#traces-left-out: Left out %s (%s).",
              "traces "
                  + String.join(
                      ", ",
                      Text.each(
                          wanted.stream()
                              .map(Trace::number)
                              .filter(n -> live.stream().noneMatch(t -> t.number() == n))
                              .toList())),
              "dead or not finite"));
    }
    return live;
  }

  /** Moves the source and each hole's receivers along their own holes. */
  private List<Trace> placed(List<Trace> sensors, Site near) {
    List<List<Trace>> holes = Crosshole.holes(sensors);
    Require.that(
        holes.size() > 1 || settings.get(FAR_WELL).files().isEmpty(),
        "The receivers are all in one hole, so {CrossholeJob.withFarWell} does not apply.");
    List<Site> sites =
        List.of(near, input.with(input.well(), settings.get(FAR_WELL)).sourceSite(false));
    return AlongHole.sources(
            input.sourceSite(false),
            Gather.of(
                IntStream.range(0, holes.size())
                    .boxed()
                    .flatMap(
                        h ->
                            AlongHole.receivers(sites.get(h), Gather.of(holes.get(h)))
                                .traces()
                                .stream())
                    .toList()))
        .traces();
  }
}
