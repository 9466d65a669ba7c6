package org.seisq.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.seisq.workflows.ShotEngine;
import org.seisq.workflows.VspJob;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The command line's driver and worker ends, for the Spark module. It is not API. */
public final class Distributed {
  /** What opens a URL such as {@code hdfs://host/file}. The Spark module provides it. */
  public interface Storage {
    /** Returns the file that a URL names. */
    Path path(String url);
  }

  private Distributed() {}

  /**
   * Runs a command as {@link Main#run} does, with any shots going to an engine.
   *
   * @param engine is given the arguments from which {@link #job} makes the same job on any machine
   */
  public static int run(
      PrintWriter out, PrintWriter err, Function<List<String>, ShotEngine> engine, String... args) {
    return Main.run(out, err, () -> new VspCommand(Optional.of(engine)).line(), args);
  }

  /** Returns the job of a {@code vsp} command's arguments. */
  public static VspJob job(List<String> args) {
    VspCommand command = new VspCommand(Optional.empty());
    CommandLine line = command.line().setExpandAtFiles(false);
    Converters.register(line);
    line.parseArgs(args.toArray(String[]::new));
    return command.job();
  }

  /** Returns a command's arguments with absolute paths, for use on another machine. */
  static List<String> portable(CommandSpec command) {
    ParseResult parsed = command.commandLine().getParseResult();
    Set<String> files =
        parsed.matchedArgs().stream()
            .filter(arg -> arg.paramLabel().matches(Converters.FILE_LABELS))
            .filter(
                arg ->
                    arg.isPositional()
                        || !String.join("", arg.originalStringValues()).matches("\\d+"))
            .flatMap(arg -> arg.originalStringValues().stream())
            .filter(value -> new File(value).isFile())
            .collect(Collectors.toSet());
    return command.root().commandLine().getParseResult().originalArgs().stream()
        .skip(1)
        .map(
            word -> {
              int value = word.startsWith("--") ? word.indexOf('=') + 1 : 0;
              return files.contains(word.substring(value))
                  ? word.substring(0, value) + Path.of(word.substring(value)).toAbsolutePath()
                  : word;
            })
        .toList();
  }
}
