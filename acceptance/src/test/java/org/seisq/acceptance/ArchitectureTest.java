package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.cli.Flags;

/** Holds the modules and the packages to what docs/architecture.md says of them. */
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
    Project.sources(module)
        .forEach(
            (source, text) -> {
              if (!source.getParent().endsWith("files") && !source.endsWith("module-info.java")) {
                assertThat(text)
                    .as("%s", source)
                    .doesNotContainPattern(
                        "java\\.(io(?!\\.Serializable)|nio\\.file|awt)\\.|System\\.(out|err|getProperty\\(\"(?!java))|WholeFile");
              }
            });
  }

  @Test
  void eachPackageUsesOnlyThoseListedAboveIt() throws IOException {
    List<String> order =
        named(
            "(?m)^\\| `(org\\.seisq[a-z.]+)` \\|",
            Files.readString(Project.ROOT.resolve("docs/architecture.md")));
    Set<String> found = new HashSet<>();
    Project.sources(Project.LIBRARY)
        .forEach(
            (source, text) ->
                named("(?m)^package (.*);", text)
                    .forEach(
                        own -> {
                          found.add(own);
                          assertThat(order).contains(own);
                          // The checks must throw the public exception, which the types that they
                          // guard live beside.
                          String imports =
                              own.endsWith(".values")
                                  ? text.replaceAll(
                                      "import org.seisq.core.(Notice|SeisqException);", "")
                                  : text;
                          assertThat(
                                  named(
                                      "(?m)^import (?:static" + " )?(org\\.seisq[a-z.]*)\\.[A-Z]",
                                      imports))
                              .as("%s", source)
                              .isSubsetOf(order.subList(0, order.indexOf(own) + 1));
                        }));
    assertThat(found).containsExactlyInAnyOrderElementsOf(order);
  }

  @Test
  void noInternalPackageIsExportedToUsers() throws IOException {
    Project.sources(Project.LIBRARY)
        .forEach(
            (source, text) ->
                assertThat(text)
                    .as("%s", source)
                    .doesNotContainPattern("exports [a-z.]*internal[a-z.]*;"));
  }

  @Test
  void onlyReadersOfTablesLookAColumnUpByName() throws IOException {
    assertThat(
            Project.sources(Project.LIBRARY).entrySet().stream()
                .filter(
                    e -> Pattern.compile("[.:](numbers|text)\\(\"").matcher(e.getValue()).find())
                .map(e -> e.getKey().getFileName().toString()))
        .containsExactlyInAnyOrder(
            "SurveyPart.java",
            "QTables.java",
            "LogInput.java",
            "WellFiles.java",
            "WellColumns.java",
            "SonicLayout.java");
  }

  @Test
  void theLibraryNamesMethodsAndTheCommandLineHasAFlagForEach() throws IOException {
    Map<Path, String> sources = Project.sources(Project.LIBRARY);

    List<String> literals =
        sources.values().stream()
            .flatMap(text -> named("\"((?:\\\\.|[^\"\\\\\n])*+)\"", text).stream())
            .filter(text -> !text.equals("vsp --per-shot"))
            .toList();
    assertThat(literals).noneMatch(text -> text.matches("(?s).*(?<![\\w-])--[a-z].*"));
    List<String> offered =
        Stream.of(
                "vsp",
                "downhole",
                "crosshole",
                "sonic",
                "plan",
                "log",
                "crosswell",
                "convert",
                "compensate")
            .flatMap(command -> Project.flags(command).stream())
            .toList();
    for (String option :
        Set.copyOf(named("\\{((?:[A-Z]\\w+\\.|with|write)[^}]*)}", String.join("\n", literals)))) {
      assertThat(Flags.of(option)).as(option).containsPattern("--[a-z]|^seisq ");
      assertThat(offered).containsAll(named("(--[a-z-]+)", Flags.of(option)));
      String[] name = option.replaceAll("\\(.*", "").split("\\.");
      assertThat(
              sources.entrySet().stream()
                  .filter(e -> name.length == 1 || e.getKey().endsWith(name[0] + ".java"))
                  .anyMatch(
                      e ->
                          Pattern.compile("public [\\w ]+ " + name[name.length - 1] + "\\(")
                              .matcher(e.getValue())
                              .find()))
          .as(option)
          .isTrue();
    }
  }
}
