package org.seisq.workflows;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.values.Offered;
import org.seisq.segy.SeismicReader;
import org.seisq.text.TraceTable;
import org.seisq.workflows.internal.input.SeismicInput;

/**
 * What the jobs on seismic traces share: how the traces are read and conditioned. Jobs are
 * immutable.
 *
 * @param <J> the job's own type
 */
public abstract sealed class SeismicJob<J extends SeismicJob<J>> extends Value
    permits VspJob, DownholeJob, CrosswellJob, CrossholeJob, SonicJob {
  final SeismicInput input;

  SeismicJob(SeismicInput input, @Nullable Object... settings) {
    super(input, settings);
    this.input = input;
  }

  abstract J withInput(SeismicInput changed);

  /** Returns this job reading its files another way, as with a header mapping. */
  public J withReader(SeismicReader reader) {
    return withInput(input.with(reader));
  }

  /** Returns this job with a {@link TraceTable} of geometry, numbered on through the files. */
  @Offered("geometry CSV: Positions, components and source groups by trace, overriding headers.")
  public J withGeometry(Path csv) {
    return withInput(
        input.with(new SeismicInput.Tables(csv, input.tables().picks(), input.tables().layers())));
  }

  /** Returns this job with a {@link TraceTable} of picks, as for {@link Conditioning#withPicks}. */
  @Offered("picks CSV: First breaks by trace. A few on another wave choose that wave.")
  public J withPicks(Path csv) {
    return withInput(
        input.with(
            new SeismicInput.Tables(input.tables().geometry(), csv, input.tables().layers())));
  }

  /** Returns this job for a well with a deviation survey, a kelly bushing or formation tops. */
  public J withWell(Well well) {
    return withInput(input.with(well.given(), input.sourceWell()));
  }

  /** Returns this job with other conditioning. */
  public J withConditioning(Conditioning conditioning) {
    return withInput(input.with(conditioning));
  }

  /** Returns this job reporting to a listener, which can cancel it. */
  public J withProgress(Progress progress) {
    return withInput(input.with(progress));
  }

  /**
   * Reads the data and does the analysis. Nothing is written until the result is asked to.
   *
   * @throws SeisqException if the input cannot be used, saying why
   */
  public abstract Result run();
}
