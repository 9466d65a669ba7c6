package org.seisq.workflows;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.estimate.QProfile;
import org.seisq.internal.checks.Require;
import org.seisq.internal.progress.Checkpoint;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.values.Settings;
import org.seisq.spectral.SpectralRatio;
import org.seisq.text.CsvFiles;
import org.seisq.timedomain.PeakAmplitudeInversion;
import org.seisq.workflows.internal.outcome.DownholeOutcome;
import org.seisq.workflows.internal.outcome.Provenance;

/**
 * Near-surface velocity, Q and damping from a downhole or seismic-cone test: the fit of peak
 * amplitudes beside the spectral ratio.
 *
 * <p>Damping ratio is 1/(2Q), and Gmax is density times velocity squared, in pascals. The fit of
 * peaks needs true amplitudes and blows of one strength; where those are in doubt, believe the
 * spectral ratio.
 */
public final class DownholeJob extends SeismicJob<DownholeJob> {
  private static final int LEVELS_PER_LAYER = 3;
  private static final int MOST_CHOSEN_LAYERS = 20;

  private static final class Fields extends Settings<Fields> {
    @Nullable Layers layers;
    PeakAmplitudeInversion inversion = PeakAmplitudeInversion.withDefaults();
    double[] densities = {};

    @Override
    protected @Nullable Object[] state() {
      return new @Nullable Object[] {layers, inversion, densities};
    }
  }

  private final Fields fields;

  DownholeJob(SeismicInput input) {
    this(input, new Fields());
  }

  private DownholeJob(SeismicInput input, Fields fields) {
    super(input);
    this.fields = fields;
  }

  @Override
  DownholeJob withInput(SeismicInput changed) {
    return new DownholeJob(changed, fields);
  }

  /**
   * Returns this job for the layers between boundaries in metres. Without them, each layer holds
   * three levels.
   */
  public DownholeJob withLayers(double... boundaries) {
    return withLayers(Layers.of(boundaries));
  }

  /** Returns this job for given layers. */
  public DownholeJob withLayers(Layers layers) {
    return new DownholeJob(input.with(in -> in.layers = null), fields.with(f -> f.layers = layers));
  }

  /**
   * Returns this job for the layers in a CSV file, which is then one of the run's inputs and is
   * never overwritten.
   *
   * @throws SeisqException as {@link CsvFiles#readLayers} does
   */
  public DownholeJob withLayers(Path csv) {
    return withLayers(CsvFiles.readLayers(csv)).withInput(input.with(in -> in.layers = csv));
  }

  /** Returns this job with the fit set up as you like. */
  public DownholeJob withMethod(PeakAmplitudeInversion inversion) {
    return new DownholeJob(input, fields.with(f -> f.inversion = inversion));
  }

  /**
   * Returns this job with a density in kilograms per cubic metre for each layer, or one for all,
   * which gives Gmax.
   */
  public DownholeJob withDensities(double... values) {
    return new DownholeJob(input, fields.with(f -> f.densities = values.clone()));
  }

  /**
   * Runs the job. Components are rotated onto the polarisation, unless the conditioning names one,
   * and repeated blows are combined.
   */
  @Override
  public ProfileResult run() {
    return input.naming(() -> new ProfileResult(analyse()));
  }

  private DownholeOutcome analyse() {
    SeismicInput shear =
        input.with(
            in -> in.conditioning = in.conditioning.withRotation(true).withBlowStacking(true));
    PeakAmplitudeInversion inversion =
        fields.densities.length > 0
            ? fields.inversion.withDensities(fields.densities)
            : fields.inversion;
    Checked checked = shear.check();
    DirectArrivals arrivals = checked.arrivals();
    Layers layers = fields.layers != null ? fields.layers : layers(arrivals);
    Map<String, Object> settings = new LinkedHashMap<>(shear.as(checked).settings());
    settings.putAll(RunRecord.of("layers_m", layers, "fmdsmaa", inversion.settings()));
    Checkpoint.pass(input.progress, "methods", 0, 2);
    QProfile peaks = inversion.estimate(arrivals, layers);
    Checkpoint.pass(input.progress, "methods", 1, 2);
    QProfile ratio = SpectralRatio.withDefaults().estimate(arrivals, layers);
    Checkpoint.pass(input.progress, "methods", 2, 2);
    return new DownholeOutcome(
        new Provenance(
            input.name(), input.paths(), Collections.unmodifiableMap(settings), checked.notices()),
        arrivals,
        fields.layers == null,
        checked.flagged(peaks),
        checked.flagged(ratio),
        Arrays.stream(inversion.densities()).boxed().toList());
  }

  private static Layers layers(DirectArrivals arrivals) {
    double[] depths = arrivals.used().stream().mapToDouble(Level::depth).distinct().toArray();
    Require.that(
        depths.length > 1, "Only one depth has a usable arrival, and Q needs at least two.");
    int count = Math.max(1, Math.min(MOST_CHOSEN_LAYERS, depths.length / LEVELS_PER_LAYER));
    return Layers.of(
        Stats.tabulate(count + 1, k -> depths[Math.max(0, k * depths.length / count - 1)]));
  }

  private @Nullable Object[] state() {
    return new @Nullable Object[] {input, fields};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DownholeJob that && Arrays.deepEquals(state(), that.state());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(state());
  }
}
