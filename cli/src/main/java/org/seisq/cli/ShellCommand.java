package org.seisq.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.core.SeisqException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code seisq shell}. */
@Command(
    description = "Opens JShell with the library and its imports ready.",
    footer = {
      "",
      "Examples:",
      "  seisq shell",
      "  seisq shell analysis.jsh",
      "  seisq shell - < analysis.jsh"
    })
final class ShellCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "SCRIPT",
      description = "Scripts to run first; - reads one from standard input and exits.")
  List<String> scripts = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path bin = Path.of(System.getProperty("java.home"), "bin");
    Path jshell =
        Stream.of("jshell", "jshell.exe")
            .map(bin::resolve)
            .filter(Files::exists)
            .findFirst()
            .orElseThrow(
                () -> new SeisqException("This Java has no JShell; run SeisQ with a full JDK."));
    // Java ignores a missing entry of the class path, but JShell refuses it.
    String classPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> new File(entry).exists())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                jshell.toString(),
                "--class-path",
                classPath,
                "-R-Djava.awt.headless=true",
                "--startup",
                "DEFAULT",
                "--startup",
                extract("startup.jsh")));
    // At the prompt, values are shown whole and from the start of a line, so that tables keep their
    // shape.
    if (!scripts.contains("-")) {
      command.addAll(List.of("--feedback", "seisq", extract("display.jsh")));
    }
    command.addAll(scripts);
    return new ProcessBuilder(command).inheritIO().start().waitFor();
  }

  private static String extract(String resource) throws IOException {
    Path file = Files.createTempFile("seisq", ".jsh");
    file.toFile().deleteOnExit();
    try (InputStream script =
        Objects.requireNonNull(ShellCommand.class.getResourceAsStream(resource))) {
      return Files.write(file, script.readAllBytes()).toString();
    }
  }
}
