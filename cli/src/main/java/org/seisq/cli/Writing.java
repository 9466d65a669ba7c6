package org.seisq.cli;

import java.nio.file.Path;
import java.util.Set;
import org.seisq.workflows.Destination;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What a command may replace, and the files that it reads, which it never may. */
final class Writing {
  private static final Set<String> WRITTEN = Set.of("--out", "--figure");

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--overwrite",
      description = "Also replace files that SeisQ did not write, or that have been changed.")
  boolean overwrite;

  /** Returns a destination that spares every file that the command names. */
  Destination to(Path path) {
    return Destination.of(path)
        .withOverwrite(overwrite)
        .withInputs(
            spec.commandLine().getParseResult().matchedArgs().stream()
                .filter(
                    arg ->
                        !(arg instanceof OptionSpec option
                            && WRITTEN.contains(option.longestName())))
                .filter(arg -> arg.paramLabel().matches(Converters.FILE_LABELS))
                .flatMap(arg -> arg.originalStringValues().stream())
                .filter(text -> !text.matches("[-+\\d.,:TZ]*"))
                .map(Converters::path)
                .toList());
  }
}
