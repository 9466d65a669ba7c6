package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.benchmarks.ManualFigures;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.WellLog;
import org.seisq.estimate.Flag;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.ConstantQ;
import org.seisq.model.Noise;
import org.seisq.model.Wavelet;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;
import org.seisq.text.CsvFiles;
import org.seisq.tomography.CrosswellSurvey;
import org.seisq.workflows.Seisq;

/**
 * Runs every Java snippet and every seisq command in the manual, and in the last release's, in a
 * folder of modelled data with the names that they use.
 */
@Tag("slow")
class ManualTest {
  private static final String RELEASE = "8660278";

  /** Names in the manual that belong to Java or to a file format. */
  private static final Set<String> FOREIGN =
      Set.of("ServiceLoader", "CancellationException", "OutputDataRate");

  @TempDir static Path folder;

  @BeforeAll
  static void data() throws IOException {
    Gather vsp = ManualFigures.vsp();
    SeismicFiles.write(vsp, folder.resolve("well.sgy"));
    SeismicFiles.write(vsp, folder.resolve("stack.sgy"));
    Files.copy(Project.data("real/safod-vsp/shot-1.sgy"), folder.resolve("shot-1.sgy"));
    SeismicFiles.write(
        vsp.withTraces(
            Stream.of(1, 2)
                .flatMap(
                    shot ->
                        Noise.white(30, shot).apply(vsp).traces().stream()
                            .map(t -> t.withRecord(shot)))
                .toList()),
        folder.resolve("fibre.sgy"));
    SeismicFiles.write(
        vsp.map(t -> t.withReceiver(Position.of(0, 1600 - t.receiver().depth()))),
        folder.resolve("event.sgy"));
    SeismicFiles.write(ManualFigures.downhole(), folder.resolve("test.sgy"));
    SeismicFiles.write(ManualFigures.crosswell(), folder.resolve("panel.sgy"));
    writeCrosshole();
    ByteBuffer raw = ByteBuffer.allocate(4 * 81 * 1024).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(vsp.samples())
        .flatMapToDouble(Arrays::stream)
        .forEach(v -> raw.putFloat((float) v));
    Files.write(folder.resolve("shot.f32"), raw.array());
    String header = "{'descr': '<f4', 'fortran_order': False, 'shape': (81, 1024)}";
    Files.write(
        folder.resolve("das.npy"),
        ByteBuffer.allocate(10 + header.length() + raw.capacity())
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
            .putShort((short) header.length())
            .put(header.getBytes(StandardCharsets.ISO_8859_1))
            .put(raw.array())
            .array());
    double[][] twice =
        Arrays.stream(vsp.samples())
            .map(row -> Vectors.tabulate(2 * row.length, i -> row[i % row.length]))
            .toArray(double[][]::new);
    Files.write(
        folder.resolve("das.tdms"),
        new TdmsWriter(
                twice,
                false,
                Map.of(
                    "SamplingFrequency[Hz]",
                    1000.0,
                    "SpatialResolution[m]",
                    15.0,
                    "Start Distance (m)",
                    320.0,
                    "GaugeLength",
                    10.0))
            .segment(TdmsWriter.FIRST | TdmsWriter.INTERLEAVED, 2048, 64, 64)
            .bytes());
    CsvFiles.write(
        SeismicReader.withDefaults()
            .open(folder.resolve("well.sgy"))
            .geometry()
            .select("trace", "receiver_depth_m"),
        folder.resolve("geometry.csv"));
    CsvFiles.write(
        CrosswellSurvey.of(Conditioning.withDefaults().apply(ManualFigures.crosswell()))
            .table()
            .select("source_x_m", "source_depth_m", "receiver_x_m", "receiver_depth_m", "pick_s"),
        folder.resolve("times.csv"));
    Files.writeString(
        folder.resolve("model.csv"),
        "top_m,bottom_m,velocity_m_s,q\n0,700,2200,50\n700,1400,2600,80\n");
    Files.writeString(folder.resolve("deviation.csv"), "MD,INC,AZI\n0,0,0\n1500,5,90\n");
    Files.writeString(folder.resolve("tops.csv"), "Formation,MD\nShale,200\nChalk,512\nSand,812\n");
    WellLog log = ManualFigures.log();
    String rows =
        CsvFiles.format(
                Table.empty()
                    .with("#", log.depths())
                    .with("v", log.values(WellLog.Curve.P_VELOCITY))
                    .with("d", log.values(WellLog.Curve.DENSITY)))
            .replace(',', ' ')
            .replace("\"", "");
    Files.writeString(
        folder.resolve("well.las"),
        "~Version\nVERS. 2.0 :\n~Curve\nDEPT.M :\nVP.M/S :\nRHOB.KG/M3 :\n~A\n" + rows);
  }

  /** Returns this checkout, or the last release's manual and example project. */
  private static Path root(String commit) throws IOException, InterruptedException {
    Path root = commit.equals(RELEASE) ? folder.resolve(commit) : Project.ROOT;
    if (!Files.exists(root)) {
      Path archive = folder.resolve("release.tar");
      Project.need(
          Project.run(
                      folder,
                      "",
                      List.of(
                          "git",
                          "-C",
                          Project.ROOT.toString(),
                          "archive",
                          "-o",
                          archive.toString(),
                          "--prefix=" + commit + "/",
                          commit,
                          "README.md",
                          "docs",
                          "examples"))
                  .status()
              == 0,
          "the last release's commit");
      Project.run(folder, "", List.of("tar", "-xf", archive.toString())).succeeded();
    }
    return root;
  }

  private static List<Path> pages(Path root) {
    return Lists.joined(
        List.of(root.resolve("README.md")), WholeFile.list(root.resolve("docs"), ".*\\.md"));
  }

  private static List<String> blocks(String commit, String language)
      throws IOException, InterruptedException {
    List<String> blocks = new ArrayList<>();
    for (Path page : pages(root(commit))) {
      Pattern.compile("(?s)```" + language + "\n(.*?)```")
          .matcher(Files.readString(page))
          .results()
          .forEach(m -> blocks.add(m.group(1)));
    }
    // The shell has no Spark, whose own test makes the same call.
    blocks.removeIf(block -> block.contains("SeisqSpark"));
    assertThat(blocks).isNotEmpty();
    return blocks;
  }

  @ParameterizedTest
  @ValueSource(strings = {"today", RELEASE})
  void javaSnippetsRunInTheShell(String commit) throws IOException, InterruptedException {
    // JShell ends a statement at a line that could be one, so continued lines are joined as a
    // notebook cell would be.
    String script =
        String.join("\n", blocks(commit, "java")).replaceAll("\n\\s+\\.", ".")
            + "\nSystem.out.println(\"the end\");\n/exit\n";
    Project.Outcome outcome = Project.run(folder, script, Project.packaged(), "shell", "-");
    assertThat(outcome.succeeded() + outcome.err())
        .contains("inv_q_high", "the end")
        .doesNotContain("Error", "Exception", "rejected");
  }

  @ParameterizedTest
  @ValueSource(strings = {"today", RELEASE})
  void thePythonRecipeGivesATableAndAFigure(String commit)
      throws IOException, InterruptedException {
    Project.need(Project.hasPython(folder, "jpype, numpy"), "JPype");
    String recipe =
        String.join("\n", blocks(commit, "python"))
            .replace("/path/to/seisq/cli/target/seisq.jar", System.getProperty("java.class.path"));
    String script = recipe + "print(*np.round(1 / table['inv_q']))\n";
    List<String> python =
        List.of("env", "JAVA_HOME=" + System.getProperty("java.home"), Project.PYTHON);
    double[] q =
        Stream.of(
                Project.run(folder, script, python)
                    .succeeded()
                    .strip()
                    .replaceAll("(?s).*\n", "")
                    .split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(q)
        .containsExactly(
            Vectors.map(
                Seisq.vsp(ManualFigures.vsp())
                    .withLayers(200, 500, 800)
                    .run()
                    .recommended()
                    .inverseQ(),
                x -> 1 / x),
            within(1.0));
    assertThat(ImageIO.read(folder.resolve("from-python.png").toFile()).getWidth())
        .isGreaterThan(400);
  }

  @TestFactory
  Stream<DynamicTest> commandsRun() throws IOException, InterruptedException {
    return Lists.joined(blocks(RELEASE, "sh"), blocks("today", "sh")).stream()
        .flatMap(String::lines)
        .map(line -> line.replaceAll("\\s*#.*", ""))
        .filter(line -> line.startsWith("./seisq ") && !line.contains("shell"))
        .distinct()
        .map(line -> DynamicTest.dynamicTest(line, () -> runs(line.split(" +"))));
  }

  private static void runs(String... words) throws IOException, InterruptedException {
    Object[] arguments = Stream.of(words).skip(1).toArray();
    String printed = Project.run(folder, "", Project.packaged(), arguments).succeeded();
    if (words[1].equals("convert")) {
      assertThat(SeismicFiles.read(folder.resolve(words[words.length - 1])).size()).isPositive();
    } else {
      assertThat(printed).isNotBlank();
    }
  }

  @Test
  void linksLeadSomewhereAndEveryFlagIsExplained() throws IOException {
    for (Path page : pages(Project.ROOT)) {
      Pattern.compile("]\\((?!http)([^)#]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
    assertThat(Files.readString(Project.ROOT.resolve("docs/choosing.md")))
        .contains(Stream.of(Flag.values()).map(flag -> "`" + flag + "`").toList());
  }

  private static void writeCrosshole() {
    SeismicFiles.write(
        Gather.of(
            Lists.tabulate(
                16,
                i -> {
                  double seconds = 0.012 * (1 + i % 2);
                  Trace pulse = Wavelet.gaussian(200, 60).sample(512, 1.25e-4, seconds);
                  return ConstantQ.KJARTANSSON
                      .filter(pulse, 0.04, seconds, 200)
                      .withRecord(1 + i / 2)
                      .withSource(Position.of(0, 1 + 1.5 * (i / 2)))
                      .withReceiver(Position.of(3 + 3 * (i % 2), 1 + 1.5 * (i / 2)));
                })),
        folder.resolve("holes.sgy"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"today", RELEASE})
  void everyMethodAndTypeThatTheProseNamesIsPublic(String commit)
      throws IOException, InterruptedException {
    String sources =
        String.join("", Project.sources(Project.LIBRARY).values())
            + String.join("", Project.sources("testkit", "spark").values());
    for (Path page : pages(root(commit))) {
      if (!page.endsWith("architecture.md")) {
        Pattern.compile(
                "`(?:[A-Z]\\w+\\.)?(with[A-Z]\\w+|[a-z]\\w+(?=\\(\\w*\\)`))|`((?:[A-Z][a-z]+){2,})[`.<]")
            .matcher(Files.readString(page))
            .results()
            .filter(m -> !FOREIGN.contains(String.valueOf(m.group(2))))
            .forEach(
                m ->
                    assertThat(
                            Pattern.compile(
                                    m.group(1) == null
                                        ? "public [a-z ]+ " + m.group(2) + "\\b"
                                        : "(public|default|\n ) [^\n=(]+ "
                                            + m.group(1)
                                            + "\\(|public record \\w+\\([^)]* "
                                            + m.group(1)
                                            + "[,)]")
                                .matcher(sources)
                                .find())
                        .as(page + ": " + m.group())
                        .isTrue());
      }
    }
  }

  @Test
  void theLastReleasesExampleCompilesAndRuns() throws IOException, InterruptedException {
    Path sources = root(RELEASE).resolve("examples/src");
    Path classes = Files.createDirectory(folder.resolve("classes"));
    String path =
        String.join(
            File.pathSeparator,
            classes.toString(),
            sources.resolve("main/resources").toString(),
            System.getProperty("java.class.path"));
    Stream<String> files =
        Stream.of("main", "test")
            .flatMap(
                part ->
                    WholeFile.list(sources.resolve(part + "/java/org/seisq/example"), ".*")
                        .stream())
            .map(Path::toString);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    Stream.concat(
                            Stream.of(
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                path,
                                "-d",
                                classes.toString()),
                            files)
                        .toArray(String[]::new)))
        .isZero();
    assertThat(
            Project.run(
                    folder,
                    "",
                    List.of(
                        Project.java().get(0),
                        "-cp",
                        path,
                        "org.seisq.example.MeasureQ",
                        "well.sgy",
                        "example"))
                .succeeded())
        .contains("two-frequency");
    assertThat(folder.resolve("example/t-star.png")).isNotEmptyFile();
  }

  @Test
  void eachOfTheFivePapersMethodsFindsQInTheShell() throws IOException, InterruptedException {
    String printed =
        Project.run(
                folder,
                Files.readString(Project.ROOT.resolve("examples/papers.jsh")),
                Project.packaged(),
                "shell",
                "-")
            .succeeded();
    assertThat(
            Pattern.compile(": Q = (\\S+)")
                .matcher(printed)
                .results()
                .map(m -> Double.valueOf(m.group(1))))
        .as(printed)
        .hasSize(7)
        .allSatisfy(q -> assertThat(q).isCloseTo(40, within(2.0)));
  }
}
