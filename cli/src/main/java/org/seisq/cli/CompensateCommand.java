package org.seisq.cli;

import java.nio.file.Path;
import java.util.List;
import org.seisq.compensation.InverseQFilter;
import org.seisq.compensation.TimeQ;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.CompensationJob;
import org.seisq.workflows.Destination;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code seisq compensate}. */
@Command(
    description = "Undoes absorption in a SEG-Y or SU file, or applies it.",
    footer = {
      "",
      "Examples:",
      "  seisq compensate stack.sgy --q out/profile.csv --reference-hz 50 --out sharp.sgy",
      "  seisq compensate stack.sgy --q 80 --only phase --out sharp.sgy --figure check.png",
      "  seisq compensate synthetic.su --q time-q.csv --forward --out lossy.su"
    })
final class CompensateCommand extends Task {
  @Parameters(paramLabel = "FILE", description = "A SEG-Y or SU file.")
  Path file = Path.of("");

  @Option(
      names = "--q",
      required = true,
      paramLabel = "FILE|Q",
      description = "A profile.csv, a table of time_s and q, or one number.")
  String q = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The filtered file, in the input's format.")
  Path out = Path.of("");

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "Whose rows to take, where the profile has several methods.")
  String method = "";

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "effective (the default), intrinsic or scattering.")
  String kind = "";

  @Option(names = "--one-way", description = "Turn depths into one-way times, as for a VSP.")
  boolean oneWay;

  @Mixin ReaderOptions reading = new ReaderOptions();

  CompensateCommand() {
    super(
        ReaderOptions.OFFERING,
        TimeQ.class,
        InverseQFilter.class,
        CompensationJob.class,
        Destination.class);
  }

  @Override
  public void run() {
    boolean number = q.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    idleUnless(!number, "on one number", List.of("--method", "--kind", "--one-way"));
    InverseQFilter filter =
        set(
            InverseQFilter.of(
                set(
                    number
                        ? TimeQ.constant(Double.parseDouble(q))
                        : CsvFiles.readTimeQ(
                            Converters.parse(spec, "--q", () -> Converters.path(q)),
                            method,
                            kind,
                            oneWay))));
    idleUnless(
        !filter.equals(filter.withForward(true))
            && !filter.equals(filter.withPart(InverseQFilter.Part.PHASE)),
        "on a filter that has no gain",
        List.of("--gain-limit"));
    CompensationJob.Done done =
        set(Seisq.compensate(file, filter))
            .withReader(reading.reader())
            .withProgress(progress())
            .writeTo(destination(out));
    done.notices().forEach(this::warn);
    print(done);
    tell("Wrote " + out);
  }
}
