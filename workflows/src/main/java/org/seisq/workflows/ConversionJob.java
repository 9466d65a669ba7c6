package org.seisq.workflows;

import java.nio.file.Path;
import java.time.Instant;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.values.Offered;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;
import org.seisq.text.TraceTable;
import org.seisq.workflows.internal.input.AlongHole;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.input.SurveyFiles;
import org.seisq.workflows.internal.input.SurveyPart;
import org.seisq.workflows.internal.input.WellFiles;
import org.seisq.workflows.internal.outcome.Site;

/**
 * Writes any input as one SEG-Y file for other programs: cut into shots, in metres, with the
 * geometry that SeisQ understood. It holds one shot at a time. Jobs are immutable.
 */
public final class ConversionJob extends Value {
  private final SeismicInput input;

  ConversionJob(SeismicInput input) {
    super(input);
    this.input = input;
  }

  /** Returns this job reading its files another way, as with shot times or a header mapping. */
  public ConversionJob withReader(SeismicReader reader) {
    return new ConversionJob(input.with(reader));
  }

  /** Returns this job with a {@link TraceTable} of geometry, numbered on through the files. */
  @Offered("geometry CSV: Positions by trace or by station, which override the headers.")
  public ConversionJob withGeometry(Path csv) {
    return new ConversionJob(input.with(new SeismicInput.Tables(csv, null, null)));
  }

  /** Returns this job placing the receivers along a well, so that true positions are written. */
  public ConversionJob withWell(Well well) {
    return new ConversionJob(input.with(well.given(), input.sourceWell()));
  }

  /**
   * Writes the file, whole or not at all, and returns the warnings.
   *
   * @throws SeisqException if the input cannot be read, its files differ in sample interval, or the
   *     target is protected by the rule of {@link Destination}
   */
  public List<Notice> writeTo(Path target) {
    return writeTo(Destination.of(target));
  }

  /** Writes the file likewise to a destination. */
  public List<Notice> writeTo(Destination destination) {
    Destination target = destination.withInputs(input.paths());
    target.checkFile();
    Shots shots = input.naming(() -> new Shots(new SurveyFiles(input)));
    target.write(out -> SeismicFiles.write(shots, trace -> shots.heldTime, out));
    return List.copyOf(shots.warnings);
  }

  /** The survey's traces, read a shot at a time as they are asked for. */
  private final class Shots extends AbstractList<Trace> {
    private final SurveyFiles files;
    private final Site site;
    private final int length;
    private final Set<Notice> warnings;
    private final NavigableMap<Integer, SurveyFiles.Span> byFirst = new TreeMap<>();
    private List<Trace> held = List.of();
    private int heldFrom;
    private Optional<Instant> heldTime = Optional.empty();

    Shots(SurveyFiles files) {
      this.files = files;
      site = WellFiles.beside(input.well(), files.partOf(1));
      warnings = new LinkedHashSet<>(files.notices());
      files.shots.forEach(shot -> byFirst.put(shot.first(), shot));
      // A fibre's records are all of one length, and cost too much to read twice.
      length =
          (int)
              Vectors.max(
                  files.shots,
                  shot ->
                      files.partOf(shot.first()).isFibre()
                          ? files.partOf(shot.first()).file().orElseThrow().sampleCount()
                          : Vectors.max(files.read(shot, true), Trace::size));
    }

    @Override
    public int size() {
      return files.count;
    }

    @Override
    public Trace get(int index) {
      SurveyFiles.Span shot = Objects.requireNonNull(byFirst.floorEntry(index + 1)).getValue();
      if (shot.first() != heldFrom) {
        Checkpoint.pass("converting");
        Gather placed = AlongHole.receivers(site, Gather.of(files.read(shot, true)));
        warnings.addAll(placed.notices());
        held = placed.traces();
        heldFrom = shot.first();
        SurveyPart part = files.partOf(heldFrom);
        heldTime = part.file().flatMap(file -> file.timeZero(heldFrom - part.before()));
      }
      return plain(held.get(index + 1 - heldFrom));
    }

    /** Returns a trace as SEG-Y can hold it, and warns of what that loses. */
    private Trace plain(Trace trace) {
      if (trace.gaugeLength() > 0) {
        warnings.add(
            Notice.of(
                "#gauge-not-written: SEG-Y has no place for the gauge length of %s m; [give it"
                    + " again with {withGaugeLength}].",
                trace.gaugeLength()));
      }
      if (Double.isNaN(trace.receiver().depth())) {
        warnings.add(
            Notice.of(
                "#depths-not-written: Some traces have no depth, and were written at zero; [give"
                    + " {SeismicJob.withGeometry}]."));
      }
      if (trace.size() < length) {
        warnings.add(
            Notice.of(
                "#traces-padded: Shorter traces were padded with zeros to %s samples.", length));
      }
      double[] samples = trace.samples(0, length);
      if (Arrays.stream(samples).allMatch(Double::isFinite)) {
        return trace.withSamples(samples);
      }
      warnings.add(
          Notice.of(
              "#gaps-zeroed: Traces with gaps were marked dead, and their gaps written as zeros."));
      return trace
          .withSamples(Vectors.map(samples, x -> Double.isFinite(x) ? x : 0))
          .withComponent(Component.DEAD);
    }
  }
}
