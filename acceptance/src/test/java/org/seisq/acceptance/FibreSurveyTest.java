package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.segy.Fibre;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;

/** TDMS in its several layouts, and a survey from an interrogator's file against its SEG-Y. */
class FibreSurveyTest {
  private static final Instant START = Instant.parse("2024-03-01T10:00:00.250Z");
  private static final String LAYERS = "--layers=200,500,800";
  private static final int LEVELS = 61;
  private static final int SAMPLES = 700;

  @TempDir Path folder;

  private static Map<String, Object> stated(double firstDistance) {
    return Map.of(
        "SamplingFrequency[Hz]",
        1000.0,
        "SpatialResolution[m]",
        8.0,
        "Fibre Length Multiplier",
        1.25,
        "Start Distance (m)",
        firstDistance,
        "GaugeLength",
        10.0,
        "GPSTimeStamp",
        START,
        "Acoustic Output",
        "Differential");
  }

  private static byte[] segmented(int flags) {
    return new TdmsWriter(InterrogatorFilesTest.formula(0, 100, 0, 7), true, stated(0))
        .segment(TdmsWriter.FIRST | flags, 25, 10, 10)
        .segment(TdmsWriter.RAW | flags, 20, 10, 0)
        .segment(TdmsWriter.METADATA | TdmsWriter.RAW | flags, 10, 10, 0)
        .segment(TdmsWriter.FIRST | flags, 45, 15, 15)
        .bytes();
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        0,
        TdmsWriter.INTERLEAVED,
        TdmsWriter.BIG_ENDIAN,
        TdmsWriter.INTERLEAVED | TdmsWriter.BIG_ENDIAN
      })
  void segmentsAreJoinedAndACutAnywhereLosesOnlyWhatFollows(int flags) throws IOException {
    byte[] bytes = segmented(flags);
    Path file = Files.write(folder.resolve("a"), bytes);
    SeismicReader reader = SeismicReader.withDefaults();
    assertThat(reader.read(file).samples())
        .isDeepEqualTo(InterrogatorFilesTest.formula(0, 100, 0, 7));
    assertThat(reader.open(file).acquisition().orElseThrow().start()).contains(START);
    assertThat(
            reader
                .withFibre(Fibre.withDefaults().withChannels(3, 5).withTimeWindow(0.023, 0.071))
                .read(file)
                .samples())
        .isDeepEqualTo(InterrogatorFilesTest.formula(23, 48, 2, 3));
    int before = 100;
    for (int length = bytes.length - 1; length > 800; length -= 13) {
      Files.write(file, Arrays.copyOf(bytes, length));
      Gather whole = reader.withCompleteTraces(true).read(file);
      int times = whole.traces().get(0).size();
      assertThat(times)
          .isLessThanOrEqualTo(before)
          .isGreaterThanOrEqualTo(length == bytes.length - 1 ? 85 : 10);
      assertThat(whole.samples()).isDeepEqualTo(InterrogatorFilesTest.formula(0, times, 0, 7));
      before = times;
    }
    assertThatThrownBy(() -> reader.read(file)).hasMessageContaining("truncated");
    Damage.survives(bytes, bytes.length, folder);
  }

  private static Gather shot(int seed) {
    EarthModel earth =
        EarthModel.of(new double[] {0, 500}, new double[] {1800, 2900})
            .withInverseQ(1 / 30.0, 1 / 80.0);
    return Noise.white(40, seed)
        .apply(
            VspModeller.withDefaults()
                .withLevels(200, 10, LEVELS)
                .withSampling(SAMPLES, 0.001)
                .model(earth));
  }

  private Path tdms(double[][] channels, double firstDistance) throws IOException {
    return Files.write(
        folder.resolve("survey.tdms"),
        new TdmsWriter(channels, false, stated(firstDistance))
            .segment(TdmsWriter.FIRST | TdmsWriter.INTERLEAVED, channels[0].length, 64, 64)
            .bytes());
  }

  private double[] fromSegy(double gauge) {
    SeismicFiles.write(shot(1), folder.resolve("survey.sgy"));
    return Project.seisq("vsp", folder.resolve("survey.sgy"), LAYERS, "--gauge-length", gauge)
        .column("inv_q");
  }

  @Test
  void tdmsGivesTheQOfItsSegyWithItsOwnGauge() throws IOException {
    Path file = tdms(shot(1).samples(), 200);
    Project.Outcome plain = Project.seisq("vsp", file, LAYERS);
    assertThat(plain.column("inv_q")).isEqualTo(fromSegy(10)).isNotEqualTo(fromSegy(0));
    assertThat(plain.err()).contains("wellhead at a distance of 0 m", "--wellhead", "--source");
    assertThat(Project.seisq("vsp", file, LAYERS, "--gauge-length=0").column("inv_q"))
        .isEqualTo(fromSegy(0));
    assertThat(Project.seisq("vsp", file, LAYERS, "--method=spectral-ratio").err())
        .contains("no account of the fibre's gauge of 10 m");
  }

  /**
   * The fibre comes up the well, and runs on for 25 channels from 200 m, of which 20 reach the
   * wellhead.
   */
  @Test
  void optionsOrATablePlaceAFibreThatRunsUpTheWell() throws IOException {
    double[][] down = shot(1).samples();
    Path file =
        tdms(
            IntStream.range(0, LEVELS + 25)
                .mapToObj(c -> c < LEVELS ? down[LEVELS - 1 - c] : down[c % 7])
                .toArray(double[][]::new),
            -70);
    double[] expected = fromSegy(10);
    Project.Outcome told =
        Project.seisq(
            "vsp",
            file,
            LAYERS,
            "--direction=up",
            "--wellhead=730",
            "--channels=1,61",
            "--source=0");
    assertThat(told.column("inv_q")).containsExactly(expected, within(1e-5));
    assertThat(told.err()).doesNotContain("assumed");
    Path table =
        Files.writeString(
            folder.resolve("g.csv"),
            IntStream.range(0, LEVELS)
                .mapToObj(c -> (c + 1) + "," + (800 - 10 * c) + ",0\n")
                .collect(Collectors.joining("", "trace,receiver_depth_m,source_x_m\n", "")));
    Project.Outcome tabled = Project.seisq("vsp", file, LAYERS, "--geometry", table);
    assertThat(tabled.column("inv_q")).containsExactly(expected, within(1e-5));
    assertThat(tabled.err()).doesNotContain("assumed");
    Gather placed =
        SeismicReader.withDefaults()
            .withFibre(
                Fibre.withDefaults()
                    .withReversed(true)
                    .withWellhead(730)
                    .withSource(Position.of(30, 2)))
            .read(file);
    assertThat(placed.traces())
        .filteredOn(t -> t.component() == Component.AUXILIARY)
        .extracting(Trace::number)
        .containsExactly(82, 83, 84, 85, 86);
    assertThat(placed.traces().get(0).source()).isEqualTo(Position.of(30, 2));
  }

  @Test
  void shotsAreCutFromAContinuousRecordBySecondsOrByTheClock() throws IOException {
    double[][] record = new double[LEVELS][3000];
    List<Trace> traces = new ArrayList<>();
    for (int k = 1; k <= 3; k++) {
      for (Trace trace : shot(k).traces()) {
        System.arraycopy(trace.samples(), 0, record[trace.number() - 1], 1000 * k - 900, SAMPLES);
        traces.add(trace.withRecord(k));
      }
    }
    Path file = tdms(record, 200);
    assertThat(Project.seisq("vsp", file, LAYERS, "--time-window=0.1,0.8").column("inv_q"))
        .isEqualTo(fromSegy(10));
    assertThat(
            Project.seisq(
                    "vsp",
                    file,
                    LAYERS,
                    "--time-window=2024-03-01T10:00:00.35,2024-03-01T11:00:01.05+01:00")
                .column("inv_q"))
        .isEqualTo(fromSegy(10));
    SeismicFiles.write(Gather.of(traces), folder.resolve("shots.sgy"));
    Project.seisq(
            "vsp",
            folder.resolve("shots.sgy"),
            LAYERS,
            "--gauge-length=10",
            "--per-shot",
            "--out",
            folder.resolve("segy"))
        .succeeded();
    Path times =
        Files.writeString(
            folder.resolve("times.txt"),
            "time\r\n"
                + "2024-03-01T10:00:00.35Z\r\n"
                + "2024-03-01 10:00:01.35\r\n"
                + "2024-03-01T10:00:02.35Z\r\n"
                + "2024-03-01T12:00:00Z\r\n");
    for (Object shots : List.of("0.1,1.1,2.1", times)) {
      Project.seisq(
              "vsp",
              file,
              LAYERS,
              "--shot-times",
              shots,
              "--record-length=0.7",
              "--per-shot",
              "--out",
              folder.resolve("tdms"))
          .succeeded();
      assertThat(folder.resolve("tdms/profile.csv"))
          .hasSameTextualContentAs(folder.resolve("segy/profile.csv"));
    }
    Trace between =
        SeismicReader.withDefaults()
            .withFibre(Fibre.withDefaults().withShotTimes(0.1004, 1.1))
            .read(file)
            .traces()
            .get(0);
    assertThat(between.startSeconds()).isCloseTo(0.0006, within(1e-9));
    assertThat(between.sample(0)).isEqualTo((float) record[0][101]);
    assertThat(
            Project.seisq("info", file, "--shot-times=0.1,2.6", "--record-length=0.7").succeeded())
        .contains("1 of the shots");
    assertThat(Project.seisq("info", file, "--time-window=5,6").err())
        .contains("holds 3 s from " + START);
    assertThat(Project.seisq("info", folder.resolve("shots.sgy"), "--wellhead=3").succeeded())
        .contains("not an interrogator's file");
  }

  @Test
  void aTableShowsWhichAxisOfAnArrayIsTheChannels() throws IOException {
    double[][] channels = shot(1).samples();
    String header =
        String.format("%-117s\n", "{'descr': '>f4', 'fortran_order': False, 'shape': (61, 700), }");
    ByteBuffer bytes =
        ByteBuffer.allocate(128 + 4 * LEVELS * SAMPLES)
            .put(("\u0093NUMPY\1\0v\0" + header).getBytes(StandardCharsets.ISO_8859_1));
    Arrays.stream(channels).flatMapToDouble(Arrays::stream).forEach(x -> bytes.putFloat((float) x));
    Path file = Files.write(folder.resolve("a.npy"), bytes.array());
    Path table =
        Files.writeString(
            folder.resolve("g.csv"),
            IntStream.range(0, LEVELS)
                .mapToObj(c -> (c + 1) + "," + (200 + 10 * c) + "\n")
                .collect(Collectors.joining("", "trace,receiver_depth_m\n", "")));
    Project.Outcome tabled = Project.seisq("vsp", file, LAYERS, "--dt=0.001", "--geometry", table);
    assertThat(tabled.column("inv_q")).isEqualTo(fromSegy(0));
    assertThat(tabled.err()).doesNotContain("--axes", "--spacing");
    assertThat(
            Project.seisq(
                    "vsp",
                    file,
                    LAYERS,
                    "--dt=0.001",
                    "--spacing=10",
                    "--wellhead=-200",
                    "--axes=channel,time")
                .column("inv_q"))
        .isEqualTo(fromSegy(0));
    assertThat(Project.seisq("info", file).succeeded())
        .contains("61 traces", "--axes", "--dt", "--spacing");
  }
}
