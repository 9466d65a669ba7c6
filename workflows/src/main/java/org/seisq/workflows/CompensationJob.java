package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.compensation.InverseQFilter;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.report.Figure;
import org.seisq.report.internal.Drawing;
import org.seisq.report.internal.SectionFigures;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicReader;

/**
 * Passes a SEG-Y or SU file through a Q filter, in a heap that does not grow with the file.
 *
 * <p>A reference frequency or gain limit that the filter lacks is measured once, on traces from all
 * through the file.
 */
public final class CompensationJob {
  private static final int SAMPLED_TRACES = 200;
  private static final int SAMPLED_VALUES = 2_000_000;

  /**
   * What was done.
   *
   * @param filter the filter as applied, with its defaults filled in
   * @param notices the warnings
   */
  public record Done(int traces, InverseQFilter filter, List<Notice> notices) {
    /** Copies the warnings. */
    public Done {
      notices = List.copyOf(notices);
    }

    @Override
    public String toString() {
      return Text.fill("Filtered %s traces. %s.", traces, filter);
    }
  }

  private final Path input;
  private final InverseQFilter filter;
  private final SeismicReader reader;
  private final Progress progress;
  private final @Nullable Path figure;

  CompensationJob(
      Path input,
      InverseQFilter filter,
      SeismicReader reader,
      Progress progress,
      @Nullable Path figure) {
    this.input = input;
    this.filter = filter;
    this.reader = reader;
    this.progress = progress;
    this.figure = figure;
  }

  /** Returns this with a reader for a file that needs help. */
  public CompensationJob withReader(SeismicReader other) {
    return new CompensationJob(input, filter, other, progress, figure);
  }

  /** Returns this reporting to a listener, which can cancel it. */
  public CompensationJob withProgress(Progress listener) {
    return new CompensationJob(input, filter, reader, listener, figure);
  }

  /** Returns this also writing a PNG of the section and its spectra, before and after. */
  @Offered("figure PNG: Draw the section and its spectra, before and after.")
  public CompensationJob withFigure(Path png) {
    return new CompensationJob(input, filter, reader, progress, png);
  }

  /**
   * Writes the filtered file, whole or not at all, with every trace header as it was.
   *
   * @throws SeisqException if the input cannot be read, or a file cannot be written or would
   *     replace it, or is protected by the rule of {@link Destination}
   */
  public Done writeTo(Path output) {
    return writeTo(Destination.of(output));
  }

  /** Writes it likewise to a destination, whose rule then holds for the figure too. */
  public Done writeTo(Destination destination) {
    Destination output = destination.withInputs(List.of(input));
    output.checkFile();
    if (figure != null) {
      output.at(figure).checkFile();
      Require.that(
          !figure.toAbsolutePath().normalize().equals(output.path().toAbsolutePath().normalize()),
          "The figure and the filtered file are both named %s.",
          figure);
    }
    SeismicFile file = reader.open(input);
    file.notices().stream()
        .filter(n -> n.code().equals("transform-trace"))
        .findFirst()
        .ifPresent(
            n -> {
              throw Require.refusal("%s cannot be filtered. %s", input, n);
            });
    int count =
        Math.max(
            1,
            Math.min(
                Math.min(SAMPLED_TRACES, file.traceCount()), SAMPLED_VALUES / file.sampleCount()));
    Gather sample =
        Gather.of(
            IntStream.range(0, count)
                .map(i -> 1 + (int) ((long) i * (file.traceCount() - 1) / Math.max(1, count - 1)))
                .mapToObj(number -> file.read(file.range(number, number)).traces().get(0))
                .toList());
    InverseQFilter fitted = filter.fittedTo(sample);
    List<Notice> notices = new ArrayList<>(filter.q().notices());
    notices.addAll(file.notices());
    if (figure != null) {
      // Drawn first, so that a figure that cannot be written is known before the long part.
      Drawing drawing =
          SectionFigures.beforeAndAfter(sample.traces(), fitted.apply(sample).traces());
      output.at(figure).write(Figure.of(drawing.name(), drawing.caption(), drawing.image()).png());
    }
    output.write(out -> file.rewrite(out, fitted, progress));
    return new Done(file.traceCount(), fitted, notices);
  }
}
