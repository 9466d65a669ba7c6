package org.seisq.workflows;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.values.Settings;
import org.seisq.report.internal.ArrivalFigures;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.spectral.SpectralRatio;
import org.seisq.timedomain.PeakAmplitudeInversion;

/**
 * Near-surface velocity, Q and damping from a downhole or seismic-cone test: the fit of peak
 * amplitudes beside the spectral ratio.
 */
public final class DownholeJob extends SeismicJob<DownholeJob> {
  private static final int LEVELS_PER_LAYER = 3;
  private static final int MOST_CHOSEN_LAYERS = 20;

  private static final class Fields extends Settings<Fields> {
    @Nullable Layers layers;
    PeakAmplitudeInversion inversion = PeakAmplitudeInversion.withDefaults();
    double[] densities = {};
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
    return new DownholeJob(input, fields.with(f -> f.layers = layers));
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
    return input.naming(this::analyse);
  }

  private ProfileResult analyse() {
    SeismicInput shear =
        input.with(
            in -> in.conditioning = in.conditioning.withRotation(true).withBlowStacking(true));
    PeakAmplitudeInversion inversion =
        fields.densities.length > 0
            ? fields.inversion.withDensities(fields.densities)
            : fields.inversion;
    DirectArrivals arrivals = shear.condition(shear.read());
    Layers layers = fields.layers != null ? fields.layers : layers(arrivals);
    Map<String, Object> settings = new LinkedHashMap<>(shear.settings());
    settings.putAll(RunRecord.of("layers_m", layers, "fmdsmaa", inversion.settings()));
    Contents contents = new Contents();
    contents.start("downhole", "Downhole attenuation of " + input.name(), input.paths(), settings);
    contents.warnings.addAll(arrivals.warnings());
    if (fields.layers == null) {
      contents.notes.add(
          "Layers were chosen to hold about equal numbers of levels, three or more; [{withLayers}"
              + " sets your own].");
    }
    long elliptical = arrivals.used().stream().filter(l -> l.linearity() < 0.8).count();
    if (elliptical > 0) {
      contents.warnings.add(
          Text.fill(
              "%s levels have a linearity under 0.8, so more than one wave is in their window.",
              elliptical));
    }
    QProfile peaks = inversion.estimate(arrivals, layers);
    QProfile ratio = SpectralRatio.withDefaults().estimate(arrivals, layers);
    double hertz = 1 / arrivals.periodSeconds();
    double exponent =
        peaks.evidence().containsKey("spreading")
            ? peaks.evidence("spreading").numbers("spreading_exponent")[0]
            : Double.NaN;
    if (!Double.isNaN(exponent)) {
      Table n = peaks.evidence("spreading");
      contents.notes.add(
          Text.fill(
              "The spreading exponent is %s (%s to %s).",
              Text.number(exponent, 4),
              Text.number(n.numbers("spreading_exponent_low")[0], 3),
              Text.number(n.numbers("spreading_exponent_high")[0], 3)));
      contents.results.put("spreading_exponent", exponent);
    }
    contents.figures.addAll(
        List.of(ArrivalFigures.gather(arrivals), ArrivalFigures.spectra(arrivals)));
    if (ratio.evidence().containsKey("levels")) {
      contents.figures.add(ProfileFigures.tStar(ratio));
    }
    contents.figures.add(ProfileFigures.profile(List.of(peaks, ratio), Table.empty()));
    return new ProfileResult(
        contents,
        arrivals,
        List.of(peaks, ratio),
        Table.concat(
            List.of(
                table(peaks, hertz)
                    .with("spreading_exponent", Stats.tabulate(layers.count(), k -> exponent)),
                table(ratio, hertz))));
  }

  private Table table(QProfile profile, double hertz) {
    List<LayerQ> layers = profile.layers();
    double[] densities = fields.densities;
    return profile
        .table()
        .with("damping_ratio", Stats.each(layers, l -> l.inverseQ().dampingRatio()))
        .with(
            "alpha_per_m", Stats.each(layers, l -> l.inverseQ().alphaPerMetre(hertz, l.velocity())))
        .with("frequency_hz", Stats.each(layers, l -> hertz))
        .with(
            "gmax_pa",
            Stats.tabulate(
                layers.size(),
                k ->
                    densities.length == 0
                        ? Double.NaN
                        : densities[k % densities.length] * Math.pow(layers.get(k).velocity(), 2)));
  }

  private static Layers layers(DirectArrivals arrivals) {
    double[] depths = arrivals.used().stream().mapToDouble(Level::depth).distinct().toArray();
    Require.that(
        depths.length > 1, "Only one depth has a usable arrival, and Q needs at least two.");
    int count = Math.max(1, Math.min(MOST_CHOSEN_LAYERS, depths.length / LEVELS_PER_LAYER));
    return Layers.of(
        Stats.tabulate(count + 1, k -> depths[Math.max(0, k * depths.length / count - 1)]));
  }
}
