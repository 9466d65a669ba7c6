package org.seisq.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.SeisqException;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.report.Figure;
import org.seisq.workflows.Destination;
import org.seisq.workflows.Result;
import picocli.CommandLine.Option;

/** A command that prints a result, and writes its files to a folder. */
abstract class Analysis extends Task {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Folder for the tables, figures, report.html and result.json. Without it, the answer is"
              + " only printed.")
  @Nullable Path folder;

  Analysis(List<Class<?>> shared, Class<?>... own) {
    super(Lists.joined(shared, List.of(Destination.class)), own);
  }

  /** Returns the files that its result always has, with spaces between. */
  abstract String files();

  abstract Result analyse();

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

  @Override
  public void run() {
    Result result = (folder == null ? analyse() : analyseFor(folder)).withWording(Flags::of);
    result.notices().forEach(this::warn);
    // The answer comes first, so that it is not lost with a folder that cannot be written.
    print(result);
    if (folder != null) {
      result.writeTo(destination(folder), command()).forEach(this::warn);
      tell("Wrote " + folder.resolve("report.html"));
    }
  }

  /** Checks the folder first. If the traces are refused for what they show, it draws them there. */
  private Result analyseFor(Path out) {
    // A file of layers is kept, and the new table takes another name.
    Path layers = Converters.parse(spec, "--layers", () -> Converters.path(text("--layers")));
    destination(out)
        .check(
            Stream.of(files().split(" ", -1))
                .filter(name -> !WholeFile.isSame(layers, out.resolve(name)))
                .toArray(String[]::new));
    try {
      return analyse();
    } catch (SeisqException refusal) {
      if (refusal.gather().isEmpty()) {
        throw refusal;
      }
      // An earlier run's figure stays with its report.
      String name = Files.exists(out.resolve("result.json")) ? "refused-gather.png" : "gather.png";
      try {
        destination(out).resolve(name).write(Figure.of(refusal.gather().get()).png());
      } catch (SeisqException undrawn) {
        refusal.addSuppressed(undrawn);
        throw refusal;
      }
      throw Require.refusal("%s The record is drawn in %s.", refusal.notice(), out.resolve(name));
    }
  }

  /** Returns this command with another folder, so that a repeat keeps this run's files. */
  private String[] command() {
    List<String> given = spec.root().commandLine().getParseResult().originalArgs();
    return Stream.concat(
            Lists.joined(program(), List.of(given.get(0), "--out", "repeat")).stream(),
            IntStream.range(1, given.size())
                .filter(
                    i ->
                        !given.get(i).matches("(?s)--(out|overwrite)(=.*)?")
                            && !given.get(i - 1).equals("--out"))
                .mapToObj(given::get))
        .toArray(String[]::new);
  }

  /**
   * Returns the words that start SeisQ from any folder: the launcher's path, or else this Java with
   * its classes.
   */
  private static List<String> program() {
    String launcher = System.getenv("SEISQ_LAUNCHER");
    String classes =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    return launcher != null
        ? List.of(launcher)
        : List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            classes,
            Main.class.getName());
  }
}
