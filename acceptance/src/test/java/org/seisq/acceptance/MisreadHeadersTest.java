package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Trace;
import org.seisq.core.WellLog;
import org.seisq.internal.math.Vectors;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;
import org.seisq.text.WellLogReader;
import org.seisq.workflows.DownholeJob;
import org.seisq.workflows.Seisq;

/**
 * Headers as contractors, recorders and modelling codes write them give the control's answer, or
 * name the cause and a remedy that works.
 */
@Tag("slow")
class MisreadHeadersTest {
  private static final String VSP = "--layers=200,500,800,1100,1400";
  private static final String SOIL = "--layers=0,4,8,12,16";

  @TempDir Path folder;

  private static Path file(String name) {
    return Project.data("misreads/headers/" + name);
  }

  private void assertTruth(Project.Outcome outcome, String command) {
    boolean vsp = command.equals("vsp");
    assertThat(outcome.column("q"))
        .as(outcome.err())
        .containsExactly(
            vsp
                ? new double[] {40, 20, 100, 70}
                : Vectors.tabulate(12, k -> new double[] {25, 15, 35, 20}[k % 4]),
            within(vsp ? 0.6 : 1.5));
    assertThat(Arrays.copyOf(outcome.column("velocity_m_s"), 4))
        .containsExactly(
            vsp ? new double[] {2300, 2700, 2900, 3350} : new double[] {200, 200, 200, 200},
            within(vsp ? 10.0 : 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vsp|control-vsp.sgy||", "vsp|source-in-45-and-49.su||", "vsp|zero-padded.sgy||",
            "vsp|depth-also-in-y.su|--header=receiver-depth=41|",
        "vsp|time-in-109.sgy||delay follows the arrival", "vsp|lag-a.sgy||Lag A (byte 105) varies",
            "vsp|reference-channel.sgy||does not move with the rest",
            "vsp|uncorrelated.sgy|--no-hum-removal|",
        "downhole|control-downhole.sg2||", "downhole|true-elevations.sg2||",
            "downhole|gain-in-121.sgy||"
      })
  void whatTheFileSettlesGivesTheTruth(String command, String name, String option, String warning) {
    Project.Outcome outcome =
        Project.seisq(
            Stream.of(command, file(name), command.equals("vsp") ? VSP : SOIL, option)
                .filter(Objects::nonNull)
                .toArray());
    assertTruth(outcome, command);
    assertThat(outcome.warnings())
        .hasSize(warning == null ? 0 : 1)
        .allMatch(w -> w.contains(warning));
  }

  @ParameterizedTest
  @CsvSource({
    "datum-in-53.sgy, datum elevation of 120 m",
    "depth-also-in-y.su, implausible",
    "positive-depth-with-elevation.sgy, times fall with depth",
    "source-xy-only.sgy, receiver x and y are zero"
  })
  void anAmbiguousFileNamesItsCauseAndTheAdviceMendsIt(String name, String cause) {
    String said = Project.seisq("vsp", file(name), VSP).err();
    assertThat(said).contains(cause);
    assertTruth(followAdvice(said, file(name)), "vsp");
  }

  private static Project.Outcome followAdvice(String said, Path file) {
    Matcher advice = Pattern.compile("give((?: --[a-z-]+ \\S*\\w)+)").matcher(said);
    assertThat(advice.find()).as(said).isTrue();
    return Project.seisq(
        Stream.concat(Stream.of("vsp", file, VSP), Stream.of(advice.group(1).strip().split(" ")))
            .toArray());
  }

  /** Returns the control with each trace's header and samples changed. */
  private Path changed(String control, int samples, BiConsumer<ByteBuffer, Integer> change)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file(control)));
    int size = 240 + 4 * samples;
    for (int i = 0; 3600 + i * size < bytes.limit(); i++) {
      change.accept(bytes.slice(3600 + i * size, size), i);
    }
    return Files.write(folder.resolve("changed.sgy"), bytes.array());
  }

  private static void delay(ByteBuffer trace, int samples) {
    float[] x = new float[(trace.limit() - 240) / 4];
    trace.position(240).asFloatBuffer().get(x);
    for (int k = 0; k < x.length; k++) {
      trace.putFloat(240 + 4 * k, k - samples >= 0 && k - samples < x.length ? x[k - samples] : 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"103, 1", "103, -1", "107, 1"})
  void aStaticOrLagThatTheArrivalsShowIsUndone(int at, int sign) throws IOException {
    Path file =
        changed(
            "control-vsp.sgy",
            700,
            (trace, i) -> {
              trace.putShort(at - 1, (short) (sign * 6 * (i / 5 % 2)));
              delay(trace, 6 * (i / 5 % 2));
            });
    assertTruth(Project.seisq("vsp", file, VSP), "vsp");
  }

  @Test
  void aLagThatHoldsPicksIsNamedAndNotApplied() throws IOException {
    Project.Outcome outcome =
        Project.seisq(
            "vsp",
            changed(
                "control-vsp.sgy", 700, (trace, i) -> trace.putShort(106, (short) (87 + 11 * i))),
            VSP);
    assertTruth(outcome, "vsp");
    assertThat(outcome.err()).contains("Lag B", "probably holds picks");
  }

  @Test
  void aFlattenedGatherIsRefusedUnlessItsDelayRestoresIt() throws IOException {
    double[] picks = Seisq.vsp(file("control-vsp.sgy")).run().table("levels").numbers("pick_s");
    IntUnaryOperator shift = i -> (int) Math.round(1000 * picks[i]) - 60;
    assertThat(
            Project.seisq(
                    "vsp",
                    changed(
                        "control-vsp.sgy", 700, (trace, i) -> delay(trace, -shift.applyAsInt(i))),
                    VSP)
                .err())
        .contains("flattened");
    Project.Outcome restored =
        Project.seisq(
            "vsp",
            changed(
                "control-vsp.sgy",
                700,
                (trace, i) ->
                    delay(trace.putShort(108, (short) shift.applyAsInt(i)), -shift.applyAsInt(i))),
            VSP);
    assertTruth(restored, "vsp");
    assertThat(restored.warnings()).isEmpty();
  }

  @Test
  void anUndeclaredStepAndAWrongTimeZeroAreNamed() throws IOException {
    Project.Outcome stepped =
        Project.seisq(
            "vsp",
            changed("control-vsp.sgy", 700, (trace, i) -> delay(trace, i > 15 ? 20 : 0)),
            VSP);
    assertThat(stepped.err()).contains("step between 650 and 680 m");
    assertThat(stepped.out()).containsOnlyOnce("picks-jump");
    assertThat(Project.seisq("vsp", file("control-vsp.sgy"), VSP, "--delay=-0.08").err())
        .contains("time zero or the depths' datum is off");
  }

  @Test
  void feetTakenForMetresAreFlaggedAndTheAdviceMendsThem() throws IOException {
    Path feet =
        changed(
            "control-vsp.sgy",
            700,
            (trace, i) -> trace.putInt(40, (int) Math.round(trace.getInt(40) / 0.3048)));
    Project.Outcome outcome = Project.seisq("vsp", feet);
    assertThat(outcome.succeeded()).contains("doubtful-geometry");
    assertTruth(followAdvice(outcome.err(), feet), "vsp");
  }

  @Test
  void aGainThatWasAlreadyUndoneIsNotUndoneAgain() throws IOException {
    Path undone =
        changed(
            "gain-in-121.sgy",
            700,
            (trace, i) -> {
              for (int at = 240; at < trace.limit(); at += 4) {
                trace.putFloat(
                    at, trace.getFloat(at) * (float) Math.pow(10, -trace.getShort(120) / 20.0));
              }
            });
    assertTruth(Project.seisq("downhole", undone, SOIL), "downhole");
    assertThat(Project.seisq("info", undone).succeeded()).contains("byte 121", "not applied");
  }

  @Test
  void anUnlabelledPilotIsAskedForAndCanBeGivenByNumberOrAsAFile() throws IOException {
    Path unlabelled =
        changed("uncorrelated.sgy", 1600, (trace, i) -> trace.putShort(28, (short) 1));
    assertThat(Project.seisq("info", unlabelled).succeeded())
        .contains("uncorrelated vibroseis", "--pilot");
    assertTruth(Project.seisq("vsp", unlabelled, VSP, "--pilot=1"), "vsp");
    Path pilot =
        Files.write(
            folder.resolve("pilot.sgy"),
            Arrays.copyOf(Files.readAllBytes(unlabelled), 3600 + 240 + 4 * 1600));
    assertTruth(Project.seisq("vsp", unlabelled, VSP, "--pilot", pilot), "vsp");
  }

  @Test
  void aSweepIsRecognisedThoughNothingDeclaresIt() {
    Path bare = folder.resolve("bare.sgy");
    Gather raw =
        SeismicReader.withDefaults()
            .withPilot(Trace.of(new double[] {1}, 0.001))
            .read(file("uncorrelated.sgy"));
    SeismicFiles.write(Gather.of(raw.traces().subList(1, raw.size())), bare);
    assertThat(SeismicFiles.read(bare).warnings())
        .singleElement()
        .asString()
        .contains("look like uncorrelated vibroseis");
  }

  @Test
  void infoShowsEachDecision() throws IOException {
    Path busy =
        changed(
            "control-vsp.sgy",
            700,
            (trace, i) ->
                trace
                    .putShort(98, (short) 4)
                    .putShort(104, (short) 2)
                    .putShort(108, (short) 5)
                    .putShort(148, (short) (i < 9 ? 3 : 10)));
    assertThat(Project.seisq("info", busy).succeeded())
        .contains(
            "source static (byte 99) is set, to 4",
            "Lag A (byte 105) is set",
            "delay in byte 109",
            "low-cut filter (byte 149) changes from 3 to 10",
            "scalar in byte 69");
  }

  @Test
  void aModellersSourceElevationGivesTheControlPanel() {
    Project.Outcome control = Project.seisq("crosswell", file("control-panel.su"));
    assertThat(control.succeeded()).containsPattern("from 300\\d to 300\\d");
    assertThat(control.warnings()).isEmpty();
    assertThat(Project.seisq("crosswell", file("panel-45-and-49.su")).out())
        .isEqualTo(control.out());
  }

  @Test
  void picksInTheWrongUnitAreNamedAndRenamingMendsThem() throws IOException {
    assertThat(Project.seisq("crosswell", file("picks-in-ms.csv")).err())
        .contains("implausibly slow", "pick_ms");
    Path renamed =
        Files.writeString(
            folder.resolve("rays.csv"),
            Files.readString(file("picks-in-ms.csv")).replace("pick_s", "pick_ms"));
    assertThat(Project.seisq("crosswell", renamed).succeeded()).contains("from 3000 to 3000");
  }

  @Test
  void missingDepthsAreSaidToBeMissing() throws IOException {
    assertThat(Project.seisq("downhole", file("x-0-0.sg2")).err())
        .contains("x varies from 1 to 16 m", "--geometry");
    Path table =
        Files.writeString(
            folder.resolve("depths.csv"),
            IntStream.rangeClosed(1, 16)
                .mapToObj(n -> n + ",0," + n)
                .collect(Collectors.joining("\n", "trace,receiver_x_m,receiver_depth_m\n", "")));
    assertTruth(
        Project.seisq("downhole", file("x-0-0.sg2"), SOIL, "--geometry", table), "downhole");
    assertThat(
            Project.seisq(
                    Stream.concat(
                            Stream.of("downhole"),
                            IntStream.rangeClosed(1, 16)
                                .mapToObj(
                                    n ->
                                        file(
                                            "channel-numbers/" + (n < 10 ? "0" : "") + n + ".dat")))
                        .toArray())
                .err())
        .contains("depths are missing", "channel numbers");
  }

  @Test
  void aMillimetreDoesNotMoveTheFitOfPeaks() {
    DownholeJob job =
        Seisq.downhole(Project.data("synthetic/downhole/scpt-1.sgy"))
            .withLayers(Layers.evenly(0, 24, 8));
    assertThat(job.withGeometry(file("one-mm-deeper.csv")).run().profile("fmdsmaa").inverseQ())
        .containsExactly(job.run().profile("fmdsmaa").inverseQ(), within(3e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "two-runs.las,",
    "depth-second.las,",
    "unit-after-space.las,",
    "unit-conflict.las, ft"
  })
  void aLogAsItComesIsTheControl(String name, String depthUnit) {
    WellLogReader reader = WellLogReader.withDefaults();
    WellLog control = reader.read(file("control-log.las"));
    WellLog log = (depthUnit == null ? reader : reader.withDepthUnit(depthUnit)).read(file(name));
    assertThat(log.depths()).containsExactly(control.depths(), within(1e-3));
    assertThat(log.values(WellLog.Curve.P_VELOCITY))
        .containsExactly(control.values(WellLog.Curve.P_VELOCITY), within(0.01));
  }

  @Test
  void aConflictOfDepthUnitsIsNamed() {
    assertThat(Project.seisq("log", file("unit-conflict.las")).err())
        .contains("STRT is in ft and DEPT in m", "--depth-unit");
  }
}
