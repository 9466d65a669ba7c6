package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Picks;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Wave;
import org.seisq.estimate.Flag;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.Ground;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.layers.VelocitySteps;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.spectral.FullWave;
import org.seisq.spectral.SpectralRatio;
import org.seisq.text.CsvFiles;
import org.seisq.timedomain.PeakAmplitudeInversion;
import org.seisq.workflows.internal.input.Checked;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.outcome.DownholeOutcome;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.SoilProfile;

/**
 * Near-surface velocity, Q and damping from a downhole or seismic-cone test: the {@link FullWave}
 * fit, the spectral ratio and the fit of peak amplitudes, in that order. The first is the one to
 * believe, above all near the source.
 *
 * <p>Damping ratio is 1/(2Q), and Gmax is density times velocity squared, in pascals. The fit of
 * peaks needs true amplitudes and blows of one strength; where those are in doubt, believe the
 * spectral ratio.
 */
public final class DownholeJob extends SeismicJob<DownholeJob> {

  /** Within this many wavelengths, the near field turns the phase by over 0.1 radian. */
  private static final double NEAR_FIELD = 1.5;

  private static final Option<Layers> LAYERS = Option.unset();
  private static final Option<PeakAmplitudeInversion> INVERSION =
      Option.of(PeakAmplitudeInversion.withDefaults());
  private static final Option<List<Double>> DENSITIES = Option.of(List.of());
  private static final Option<Boolean> FULL_WAVE = Option.of(true);

  private static final Option<Boolean> BOTH_WAVES = Option.of(false);

  private final Settings settings;

  DownholeJob(SeismicInput input) {
    this(input, Settings.DEFAULTS);
  }

  private DownholeJob(SeismicInput input, Settings settings) {
    super(input, settings);
    this.settings = settings;
  }

  @Override
  DownholeJob withInput(SeismicInput changed) {
    return new DownholeJob(changed, settings);
  }

  /**
   * Returns this job for boundaries in metres. Without them, they are put where the velocity steps.
   */
  public DownholeJob withLayers(double... boundaries) {
    return withLayers(Layers.of(boundaries));
  }

  /** Returns this job for given layers. */
  public DownholeJob withLayers(Layers layers) {
    return new DownholeJob(input.withLayersFrom(null), settings.with(LAYERS, layers));
  }

  /**
   * Returns this job for the layers in a CSV file, which is then one of the run's inputs and is
   * never overwritten.
   *
   * @throws SeisqException as {@link CsvFiles#readLayers} does
   */
  @Offered(
      "layers Z0,Z1,...: Boundaries in metres, or a CSV file of them. Without it, they are put"
          + " where the velocity steps.")
  public DownholeJob withLayers(Path csv) {
    return withLayers(CsvFiles.readLayers(csv)).withInput(input.withLayersFrom(csv));
  }

  /** Returns this job with the fit set up as you like. */
  public DownholeJob withMethod(PeakAmplitudeInversion inversion) {
    return new DownholeJob(input, settings.with(INVERSION, inversion));
  }

  /** Returns this job with densities in kg/m³, for each layer or one for all, to give Gmax. */
  @Offered("density KG_M3: One density, or one for each layer, to give Gmax.")
  public DownholeJob withDensities(double... values) {
    return new DownholeJob(input, settings.with(DENSITIES, Lists.boxed(values)));
  }

  /** Returns this job with the full-wave fit, which takes some seconds, or without it. */
  @Offered("no-full-wave: Run the two ray methods alone, which is quicker.")
  public DownholeJob withFullWave(boolean on) {
    return new DownholeJob(input, settings.with(FULL_WAVE, on));
  }

  /** Returns this job measuring P as well as S, for Vp, Poisson's ratio and the moduli. */
  public DownholeJob withBothWaves(boolean on) {
    return new DownholeJob(input, settings.with(BOTH_WAVES, on));
  }

  /** Runs the job, rotating components unless one is named, and stacking repeated blows. */
  @Override
  public ProfileResult run() {
    return input.naming(() -> new ProfileResult(analyse()));
  }

  private DownholeOutcome analyse() {
    Conditioning blows = input.conditioning().withRotation(true).withBlowStacking(true);
    SeismicInput shear = input.with(settings.get(BOTH_WAVES) ? blows.withWave(Wave.S) : blows);
    PeakAmplitudeInversion whole =
        settings.has(DENSITIES)
            ? settings.get(INVERSION).withDensities(Vectors.each(settings.get(DENSITIES), d -> d))
            : settings.get(INVERSION);
    Checked checked = shear.check();
    DirectArrivals arrivals = checked.arrivals();
    Optional<Layers> known = Optional.ofNullable(settings.find(LAYERS)).or(checked::formations);
    Layers shown = VelocitySteps.of(arrivals);
    Layers given = known.orElse(shown);
    Predrilled ground = new Predrilled(given, arrivals);
    Layers layers = ground.measured;
    PeakAmplitudeInversion inversion = whole.withDensities(ground.densities(whole.densities()));
    Map<String, Object> record = new LinkedHashMap<>(shear.as(checked.timing()).settings());
    record.putAll(
        RunRecord.of("layers_m", given)
            .with("fmdsmaa", whole.settings())
            .with("both_waves", settings.get(BOTH_WAVES))
            .with("full_wave", settings.get(FULL_WAVE)));
    Checkpoint.pass(input.progress(), "methods", 0, 2);
    QProfile peaks = inversion.estimate(arrivals, layers);
    Checkpoint.pass(input.progress(), "methods", 1, 2);
    QProfile ratio = SpectralRatio.withDefaults().estimate(arrivals, layers);
    List<Notice> warnings = new ArrayList<>(checked.notices());
    List<Notice> gaps = Misgivings.ofGaps(arrivals, layers);
    warnings.addAll(gaps);
    Optional<QProfile> full = Optional.empty();
    try {
      full =
          settings.get(FULL_WAVE)
              ? Optional.of(
                  FullWave.withDefaults()
                      .withDensities(inversion.densities())
                      .estimate(arrivals, layers, input.progress()))
              : full;
    } catch (SeisqException e) {
      warnings.add(Notice.of("#method-not-run: full-wave was not run. %s", e.notice()));
    }
    // The full-wave fit falls back on rays only if the pulses show no near field.
    boolean near = full.map(profile -> profile.evidence(Ground.class).isPresent()).orElse(true);
    UnaryOperator<QProfile> ofRays =
        profile ->
            ground.extended(
                checked.flagged(near ? nearFieldFlagged(profile, arrivals) : profile, gaps));
    Optional<QProfile> compression =
        settings.get(BOTH_WAVES) ? compression(shear, given, warnings) : Optional.empty();
    Checkpoint.pass(input.progress(), "methods", 2, 2);
    return new DownholeOutcome(
        new Provenance(
            input.name(),
            checked.site(),
            input.paths(),
            Collections.unmodifiableMap(record),
            List.copyOf(warnings)),
        arrivals,
        known.isEmpty(),
        ofRays.apply(peaks),
        ofRays.apply(ratio),
        full.map(profile -> ground.extended(checked.flagged(profile, gaps))),
        compression,
        Lists.boxed(whole.densities()),
        timed(arrivals, shown)
            .filter(any -> !SoilProfile.areOneWave(ground.extended(ratio), compression))
            .map(profile -> checked.flagged(profile, List.of())));
  }

  /** Measures P over the same layers. Any picks are the S wave's. */
  private static Optional<QProfile> compression(
      SeismicInput shear, Layers layers, List<Notice> warnings) {
    try {
      Checked checked =
          shear
              .with(shear.conditioning().withWave(Wave.P).withPicks(new Picks(List.of())))
              .with(
                  new SeismicInput.Tables(shear.tables().geometry(), null, shear.tables().layers()))
              .check();
      Predrilled ground = new Predrilled(layers, checked.arrivals());
      Lists.joined(checked.doubts(), checked.arrivals().notices())
          .forEach(notice -> warnings.add(Notice.of("For P: %s", notice)));
      return Optional.of(
          ground.extended(
              checked.flagged(
                  SpectralRatio.withDefaults().estimate(checked.arrivals(), ground.measured),
                  List.of())));
    } catch (SeisqException e) {
      warnings.add(Notice.of("#p-not-measured: P was not measured. %s", e.notice()));
      return Optional.empty();
    }
  }

  private static QProfile nearFieldFlagged(QProfile profile, DirectArrivals arrivals) {
    return profile.withLayers(
        Lists.map(
            profile.layers(),
            layer ->
                arrivals.used().stream()
                        .anyMatch(
                            l ->
                                l.depth() >= layer.top()
                                    && l.depth() < layer.bottom()
                                    && l.source().distanceTo(l.receiver())
                                        < NEAR_FIELD * layer.velocity() * arrivals.periodSeconds())
                    ? layer.withFlag(Flag.NEAR_FIELD)
                    : layer));
  }

  /** Returns the velocities in the layers that the times show, unless the wave may not be S. */
  private static Optional<QProfile> timed(DirectArrivals arrivals, Layers layers) {
    if (arrivals.evidence(TrackingSummary.class).orElseThrow().doubted().stream()
        .anyMatch(doubt -> Double.isInfinite(doubt.top()))) {
      return Optional.empty();
    }
    Predrilled ground = new Predrilled(layers, arrivals);
    return Optional.of(
        ground.extended(
            new LayeredSurvey(arrivals, ground.measured, false)
                .profile("times", Estimate.of(new double[ground.measured.count()]))));
  }
}
