package org.seisq.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.Destination;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command whose flags are mostly those that some of the library's classes offer. */
abstract class Task implements Runnable {
  private static final Set<String> WRITTEN = Set.of("--out", "--figure");

  @Spec CommandSpec spec = CommandSpec.create();

  private final List<Class<?>> offering;

  Task(List<Class<?>> shared, Class<?>... own) {
    offering = Lists.joined(List.of(own), shared);
  }

  /** Returns its parser, with all of its flags. */
  CommandLine line() {
    CommandSpec model = CommandSpec.forAnnotatedObject(this);
    Flags.declare(model, offering);
    return new CommandLine(model);
  }

  /** Returns some options with the flags that were given for them. */
  <T> T set(T options) {
    return Flags.set(spec, options);
  }

  /** Returns the words given for a flag, or an empty string. */
  String text(String flag) {
    return spec.commandLine().getParseResult().matchedOptionValue(flag, "");
  }

  /** Returns a destination that spares every file that the command names. */
  Destination destination(Path path) {
    return set(Destination.of(path))
        .withInputs(
            spec.commandLine().getParseResult().matchedArgs().stream()
                .filter(
                    arg ->
                        !(arg instanceof OptionSpec option
                            && WRITTEN.contains(option.longestName())))
                .filter(arg -> arg.paramLabel().matches(Converters.FILE_LABELS))
                .flatMap(arg -> arg.originalStringValues().stream())
                .filter(text -> !text.matches("[-+\\d.,:TZ]*"))
                .map(text -> Converters.parse(spec, text, () -> Converters.path(text)))
                .toList());
  }

  ParameterException misuse(String sentence) {
    return new ParameterException(spec.commandLine(), sentence);
  }

  Progress progress() {
    return new ProgressLine(spec.commandLine().getErr());
  }

  void print(Object answer) {
    ProgressLine.clear(spec.commandLine().getErr());
    spec.commandLine().getOut().println(answer);
  }

  void tell(String line) {
    ProgressLine.clear(spec.commandLine().getErr());
    spec.commandLine().getErr().println(Main.printable(line));
  }

  void warn(Notice warning) {
    tell("warning: " + warning.worded(Flags::of));
  }

  /** Warns of each of some flags that was given, unless it applies. */
  void idleUnless(boolean applies, String why, List<String> flags) {
    flags.stream()
        .filter(flag -> !applies && spec.commandLine().getParseResult().hasMatchedOption(flag))
        .forEach(flag -> tell("warning: " + flag + " has no effect " + why + "."));
  }
}
