package org.seisq.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.seisq.compensation.InverseQFilter;
import org.seisq.compensation.TimeQ;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.CompensationJob;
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
final class CompensateCommand implements Runnable {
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

  @Option(
      names = "--overburden-q",
      paramLabel = "Q",
      description = "Q above the profile's first layer. The default is that layer's.")
  @Nullable Double overburden;

  @Option(names = "--one-way", description = "Turn depths into one-way times, as for a VSP.")
  boolean oneWay;

  @Option(
      names = "--reference-hz",
      paramLabel = "HZ",
      description =
          "The frequency at which the velocities and times hold. The default is the data's"
              + " centroid.")
  @Nullable Double reference;

  @Option(
      names = "--gain-limit",
      paramLabel = "DB",
      description = "The largest gain. The default follows the data's noise.")
  @Nullable Double limit;

  @Option(names = "--only", paramLabel = "phase|amplitude", description = "Correct one alone.")
  String only = "both";

  @Option(names = "--forward", description = "Absorb instead, to attenuate a synthetic.")
  boolean forward;

  @Option(
      names = "--figure",
      paramLabel = "PNG",
      description = "Draw the section and its spectra, before and after.")
  @Nullable Path figure;

  @Mixin Writing writing = new Writing();
  @Mixin ReaderOptions reading = new ReaderOptions();

  private TimeQ model(Consumer<String> warn) {
    if (q.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      if (oneWay || !(method + kind).isEmpty()) {
        warn.accept("--method, --kind and --one-way have no effect on one number.");
      }
      return TimeQ.constant(Double.parseDouble(q));
    }
    Path table = Converters.parse(reading.spec, "--q", () -> Converters.path(q));

    return CsvFiles.readTimeQ(table, method, kind, oneWay);
  }

  @Override
  public void run() {
    PrintWriter err = reading.spec.commandLine().getErr();
    Consumer<String> warn = warning -> err.println("warning: " + Output.printable(warning));
    InverseQFilter.Part part =
        Converters.parse(
            reading.spec, "--only", () -> Converters.constant(InverseQFilter.Part.class, only));
    InverseQFilter filter =
        InverseQFilter.of(Converters.given(model(warn), overburden, TimeQ::withOverburdenQ))
            .withPart(part)
            .withForward(forward);
    filter = reference == null ? filter : filter.withReferenceHz(reference);
    filter = limit == null ? filter : filter.withGainLimitDb(limit);
    if (limit != null && (forward || part == InverseQFilter.Part.PHASE)) {
      warn.accept("--gain-limit has no effect on a filter that has no gain.");
    }
    CompensationJob job =
        Seisq.compensate(file, filter)
            .withReader(reading.reader())
            .withProgress(new ProgressLine(err));
    CompensationJob.Done done =
        (figure == null ? job : job.withFigure(figure)).writeTo(writing.to(out));
    ProgressLine.clear(err);
    done.notices().forEach(notice -> warn.accept(notice.worded(Flags::of).toString()));
    reading.spec.commandLine().getOut().println(done);
    err.println("Wrote " + out);
  }
}
