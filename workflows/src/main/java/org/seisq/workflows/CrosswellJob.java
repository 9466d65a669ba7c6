package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.tomography.Tomogram;
import org.seisq.tomography.Tomography;
import org.seisq.workflows.internal.input.CrosswellInput;
import org.seisq.workflows.internal.input.IdleOptions;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.outcome.CrosswellOutcome;
import org.seisq.workflows.internal.outcome.Provenance;

/**
 * Velocity and 1/Q images between wells, from waveforms or from CSV tables of rays.
 *
 * <p>Waveforms are conditioned and reduced to picks and centroids first. A table of picks alone
 * gives velocity and no 1/Q.
 */
public final class CrosswellJob extends SeismicJob<CrosswellJob> {

  private final Tomography tomography;
  private final @Nullable SeismicInput baseline;

  CrosswellJob(SeismicInput input) {
    this(input, Tomography.withDefaults(), null);
  }

  private CrosswellJob(SeismicInput input, Tomography tomography, @Nullable SeismicInput baseline) {
    super(input, tomography, baseline);
    this.baseline = baseline;
    this.tomography = tomography;
  }

  @Override
  CrosswellJob withInput(SeismicInput changed) {
    return new CrosswellJob(changed, tomography, baseline);
  }

  /** Returns this job with other settings for cells, solver, rays, source and bounds. */
  public CrosswellJob withMethod(Tomography method) {
    return new CrosswellJob(input, method, baseline);
  }

  /** Returns this job with the sources' well. {@link #withWell} gives the receivers'. */
  public CrosswellJob withSourceWell(Well well) {
    return withInput(input.with(input.well(), well.given()));
  }

  /**
   * Returns this job imaging the change since an earlier survey too, as {@link Tomogram#change}.
   * That is read with this job's reader and table of geometry, but not its picks.
   *
   * @throws SeisqException if no file is given
   */
  @Offered("baseline FILE: An earlier survey: image the change since then. Repeatable.")
  public CrosswellJob withBaseline(Path... files) {
    return new CrosswellJob(input, tomography, SeismicInput.of(files));
  }

  /** Returns this job imaging the change since an earlier survey that is in memory. */
  public CrosswellJob withBaseline(Gather gather) {
    return new CrosswellJob(input, tomography, SeismicInput.of(gather));
  }

  @Override
  public CrosswellResult run() {
    return input.naming(() -> new CrosswellResult(analyse()));
  }

  private CrosswellOutcome analyse() {
    CrosswellInput read = CrosswellInput.of(input);
    List<Notice> warnings = new ArrayList<>(read.warnings());
    Map<String, Object> settings = new LinkedHashMap<>(read.used().settings());
    List<Path> paths = input.paths();
    Tomography method = tomography;
    if (baseline != null) {
      SeismicInput other = input.forBaseline(baseline);
      CrosswellInput earlier = other.naming(() -> CrosswellInput.of(other));
      earlier.warnings().forEach(notice -> warnings.add(Notice.of("In the baseline: %s", notice)));
      method = method.withBaseline(earlier.survey());
      settings.put("baseline", other.name());
      paths = Lists.joined(paths, other.files());
    }
    Tomogram tomogram = method.invert(read.survey(), input.progress());
    settings.put(
        "tomography",
        IdleOptions.usedOf(
            tomography,
            tomogram.evidence(Cells.class).orElseThrow().images().keySet(),
            warnings::add));
    return new CrosswellOutcome(
        new Provenance(
            input.name(),
            read.site(),
            paths,
            Collections.unmodifiableMap(settings),
            List.copyOf(warnings)),
        tomogram);
  }
}
