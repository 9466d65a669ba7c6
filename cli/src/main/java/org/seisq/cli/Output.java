package org.seisq.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.files.WholeFile;
import org.seisq.report.Figure;
import org.seisq.workflows.Result;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Sends the answer to standard output, all else to standard error, and files to a folder. */
final class Output {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Folder for the tables, figures, report.html and result.json. Without it, the answer is"
              + " only printed.")
  @Nullable Path folder;

  @Mixin Writing writing = new Writing();

  private final List<String> idle = new ArrayList<>();

  /** Loading fonts and charts takes as long as an analysis, so it is done beside it. */
  static void prepareToDraw() {
    Thread thread =
        new Thread(
            () ->
                Figure.of(
                        QProfile.of(
                            "warm", List.of(LayerQ.of(0, 1, InverseQ.of(1, 1)).withVelocity(1))))
                    .png());
    // If drawing fails here it fails again later, where it is reported.
    thread.setUncaughtExceptionHandler((t, e) -> {});
    thread.setDaemon(true);
    thread.start();
  }

  /** Text from a file must not steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Runs a job. If it refuses the traces for what they show, it draws them. */
  private Result run(Supplier<Result> job) {
    try {
      return job.get();
    } catch (SeisqException refusal) {
      if (folder == null || refusal.gather().isEmpty()) {
        throw refusal;
      }
      // An earlier run's figure stays with its report.
      String name =
          Files.exists(folder.resolve("result.json")) ? "refused-gather.png" : "gather.png";
      try {
        writing.to(folder).resolve(name).write(Figure.of(refusal.gather().get()).png());
      } catch (SeisqException undrawn) {
        refusal.addSuppressed(undrawn);
        throw refusal;
      }
      throw SeisqException.of(
          Notice.of("%s The record is drawn in %s.", refusal.notice(), folder.resolve(name)));
    }
  }

  /** Runs a job and writes its result, which always has some files, named with spaces between. */
  void deliver(String files, Supplier<Result> job) {
    if (folder != null) {
      // A file of layers is kept, and the new table takes another name.
      Path out = folder;
      Optional<Path> layers =
          spec.commandLine()
              .getParseResult()
              .matchedOptionValue(
                  "--layers", new Converters.GivenLayers(Optional.empty(), () -> Layers.of(0, 1)))
              .file();
      writing
          .to(folder)
          .check(
              Stream.of(files.split(" ", -1))
                  .filter(
                      name ->
                          layers.filter(csv -> WholeFile.isSame(csv, out.resolve(name))).isEmpty())
                  .toArray(String[]::new));
    }
    Result result = run(job).withWording(Flags::of);
    PrintWriter err = spec.commandLine().getErr();
    ProgressLine.clear(err);
    Consumer<String> warn = warning -> err.println("warning: " + printable(warning));
    idle.forEach(warn);
    result.warnings().forEach(warn);
    // The answer comes first, so that it is not lost with a folder that cannot be written.
    spec.commandLine().getOut().println(result);
    if (folder != null) {
      result
          .writeTo(writing.to(folder), command())
          .forEach(notice -> warn.accept(notice.toString()));
      err.println("Wrote " + folder.resolve("report.html"));
    }
  }

  /** Returns this command with another folder, so that a repeat keeps this run's files. */
  private String[] command() {
    List<String> given = spec.root().commandLine().getParseResult().originalArgs();
    return Stream.of(
            Stream.of("seisq", given.get(0), "--out", "repeat"),
            IntStream.range(1, given.size())
                .filter(
                    i ->
                        !given.get(i).matches("(?s)--(out|overwrite)(=.*)?")
                            && !given.get(i - 1).equals("--out"))
                .mapToObj(given::get))
        .flatMap(words -> words)
        .toArray(String[]::new);
  }

  /** Warns of each of some options that was given, unless it applies. */
  void idleUnless(boolean applies, String why, String... options) {
    Stream.of(options)
        .filter(option -> !applies && spec.commandLine().getParseResult().hasMatchedOption(option))
        .forEach(option -> idle.add(option + " has no effect " + why + "."));
  }

  Progress progress() {
    return new ProgressLine(spec.commandLine().getErr());
  }
}
