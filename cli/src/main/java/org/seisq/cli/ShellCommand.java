package org.seisq.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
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
    Path startup = Files.createTempFile("seisq", ".jsh");
    try (InputStream imports =
        Objects.requireNonNull(ShellCommand.class.getResourceAsStream("startup.jsh"))) {
      Files.copy(imports, startup, StandardCopyOption.REPLACE_EXISTING);
      List<String> command =
          new ArrayList<>(
              List.of(
                  jshell.toString(),
                  "--class-path",
                  System.getProperty("java.class.path"),
                  "-R-Djava.awt.headless=true",
                  "--startup",
                  "DEFAULT",
                  "--startup",
                  startup.toString()));
      command.addAll(scripts);
      return new ProcessBuilder(command).inheritIO().start().waitFor();
    } finally {
      Files.deleteIfExists(startup);
    }
  }
}
