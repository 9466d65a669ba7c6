package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the modules to what docs/architecture.md says of them. */
class ArchitectureTest {
  private static final Pattern DEPENDENCY =
      Pattern.compile("(?s)<dependency>.*?<artifactId>(.*?)</artifactId>(.*?)</dependency>");
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z-]+)` \\|[^|]*\\|([^|]*)\\|$");

  private static List<String> named(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(m -> m.group(1)).toList();
  }

  @Test
  void eachModuleDependsOnExactlyWhatIsStated() throws IOException {
    Map<String, List<String>> stated =
        ROW.matcher(Files.readString(Project.ROOT.resolve("docs/architecture.md")))
            .results()
            .collect(Collectors.toMap(m -> m.group(1), m -> named("`([^`]+)`", m.group(2))));
    assertThat(stated.keySet())
        .containsExactlyInAnyOrderElementsOf(
            named("<module>(.*)</module>", Files.readString(Project.ROOT.resolve("pom.xml"))));
    for (String module : stated.keySet()) {
      String pom =
          Files.readString(Project.ROOT.resolve(module + "/pom.xml"))
              .replaceAll("(?s)<dependencyManagement>.*</dependencyManagement>", "");
      assertThat(
              DEPENDENCY
                  .matcher(pom)
                  .results()
                  .filter(m -> !m.group(2).contains("<scope>test"))
                  .map(m -> m.group(1).replace("seisq-", "")))
          .as(module)
          .containsExactlyInAnyOrderElementsOf(stated.get(module));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "spectral", "timedomain", "welllog", "tomography"})
  void numericalCodeNeverTouchesAFilePrintsOrPlots(String module) throws IOException {
    try (Stream<Path> files = Files.walk(Project.ROOT.resolve(module + "/src/main/java"))) {
      List<Path> sources =
          files
              .filter(p -> p.toString().endsWith(".java") && !p.endsWith("WholeFile.java"))
              .toList();
      assertThat(sources).isNotEmpty();
      for (Path source : sources) {
        assertThat(Files.readString(source))
            .as("%s", source)
            .doesNotContainPattern(
                "java\\.(io|nio\\.file|awt)\\.|System\\.(out|err|getProperty\\(\"(?!java))|WholeFile");
      }
    }
  }
}
