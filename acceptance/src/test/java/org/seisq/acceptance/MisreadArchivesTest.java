package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;
import org.seisq.spectral.JointFit;
import org.seisq.text.CsvFiles;
import org.seisq.text.internal.TopsFile;
import org.seisq.timedomain.PeakAmplitudeInversion;
import org.seisq.workflows.DownholeJob;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.Well;

/**
 * Well files, archives and tables that can be read in more than one way, against their known
 * answers.
 */
class MisreadArchivesTest {
  private static Path file(String name) {
    return Project.data("misreads/" + name);
  }

  /** Returns a file, or the SAC files of a folder. */
  private static Path[] files(String name) {
    return name.contains(".")
        ? new Path[] {file(name)}
        : WholeFile.list(file(name), ".*\\.sac").toArray(Path[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "m-tvdss, 150",
    "tvd-msl, 150",
    "elevation, 150",
    "twt, 150",
    "bottom, 150",
    "hash, 150",
    "above-sea, 700"
  })
  void topsAreWhereTheirTitlesPutThem(String kind, double elevation) {
    Table profile =
        Seisq.vsp(file("meaning/control.sgy"))
            .withWell(
                Well.vertical()
                    .withGroundElevation(elevation)
                    .withTops(file("wells/tops-" + kind + ".csv")))
            .run()
            .table("profile");
    assertThat(profile.numbers("top_m")).containsExactly(200, 400, 600);
    assertThat(profile.text("name").get(1)).isEqualTo(kind.equals("hash") ? "#2A Sand" : "Chalk");
  }

  @Test
  void namesSurviveAndWhatIsNotATopIsPassedOver(@TempDir Path folder) throws IOException {
    assertThat(TopsFile.read(file("tables/tops-quote.csv")).names()).startsWith("Top \"B\" Sand");
    assertThat(TopsFile.read(file("tables/tops-newline.csv")).names())
        .startsWith("Shale, upper\npart");
    assertThat(TopsFile.read(file("wells/tops-petrel.txt")))
        .isEqualTo(
            new TopsFile(List.of("Shale", "Chalk"), List.of(200.0, 400.0), TopsFile.Measure.MD, 1));
    assertThat(
            TopsFile.read(
                    Files.writeString(folder.resolve("tops.csv"), "Name,MD\nA,1\nB,2\nTotal,3\n"))
                .names())
        .containsExactly("A", "B");
    assertThatThrownBy(() -> Seisq.info(file("times/check-shots.txt")))
        .hasMessageContaining("check shots");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "petrel-ft",
        "two-unit-lines",
        "mixed-units",
        "tvd-first",
        "increment",
        "quadrant-columns",
        "deg-min"
      })
  void everySurveyEndsAtTheSamePlace(String kind) {
    assertThat(Seisq.info(file("wells/dev-" + kind + ".txt")).toString())
        .contains("2370 m along the hole, 1930.72 m down, -929.3 m east and -706.3 m north");
  }

  @ParameterizedTest
  @ValueSource(strings = {"opendtect.csv", "offsets-late.csv", "dotted.csv", "null.las"})
  void everyDeviationPlacesTheStationsAlike(String kind) {
    Well well =
        Well.vertical()
            .withDeviation(file("stations/dev-" + kind))
            .withFeet(kind.startsWith("dotted"));
    ProfileResult result =
        Seisq.vsp(files("stations/sac-deviated")).withWell(well).withLayers(420, 600, 780).run();
    assertThat(result.table("time-depth").numbers("depth_m")[0]).isCloseTo(403.8, within(0.1));
    isTrue(result);
  }

  private static void isTrue(ProfileResult result) {
    assertThat(result.recommended().layers())
        .allSatisfy(
            layer -> {
              assertThat(layer.inverseQ().q()).isCloseTo(40, within(1.0));
              assertThat(layer.velocity()).isCloseTo(1985, within(20.0));
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "archives/v3-vsp.mseed3",
        "archives/le16-vsp.mseed",
        "archives/both.mseed",
        "stations/byte7-nul.mseed",
        "stations/sac-nul"
      })
  void stationsPlacedByATableGiveTheTruth(String name) {
    isTrue(
        Seisq.vsp(files(name))
            .withGeometry(file(name).resolveSibling("geo.csv"))
            .withLayers(200, 430, 660)
            .run());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "archives/sac-dist",
        "archives/sac-7",
        "archives/dc-ft.h5",
        "archives/dc-neg.h5",
        "archives/dc-flip.h5",
        "archives/xr-packed.nc",
        "stations/sac-own-o",
        "stations/sac-iday",
        "stations/sac-latlon",
        "stations/sac-c312",
        "stations/geophones-ms.nc"
      })
  void filesThatPlaceAndTimeThemselvesGiveTheTruth(String name) {
    ProfileResult result =
        Seisq.vsp(files(name))
            .withMethod(JointFit.withDefaults().withGaugeLength(0))
            .withLayers(200, 430, 660)
            .run();
    isTrue(result);
    assertThat(result.table("time-depth").numbers("vertical_time_s")[0])
        .isCloseTo(0.1, within(0.006));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sac-o-frac", "dh-scale"})
  void aSiteTestKeepsEachFilesOriginAndScale(String name) {
    Gather gather =
        Gather.of(
            Lists.map(
                List.of(files("stations/" + name)),
                path -> SeismicFiles.read(path).traces().get(0)));
    assertThat(
            PeakAmplitudeInversion.withDefaults()
                .estimate(
                    Conditioning.withDefaults().withWave(Wave.S).apply(gather),
                    Layers.of(2, 8, 14, 20))
                .layers())
        .allSatisfy(
            layer -> {
              assertThat(layer.velocity()).isCloseTo(400, within(8.0));
              assertThat(layer.inverseQ().q()).isCloseTo(20, within(4.0));
            });
  }

  @Test
  void onlyWhatIsCorruptIsCalledSo() {
    for (String name : List.of("odd-location", "blank-first", "fraction-10000")) {
      assertThat(Stats.mean(SeismicFiles.read(file("stations/" + name + ".mseed")).samples()[0]))
          .isEqualTo(50.5);
    }
    assertThat(SeismicFiles.read(file("archives/b100-le.mseed")).traces().get(0).intervalSeconds())
        .isCloseTo(0.00100001, within(5e-9));
    assertThat(SeismicFiles.read(file("archives/leap.mseed")).warnings()).isEmpty();
    assertThat(SeismicFiles.read(file("archives/crc.mseed3")).notices())
        .extracting(Notice::code)
        .containsExactly("checksum-failed");
    assertThat(SeismicFiles.read(file("stations/other-id.ms3")).warnings()).isEmpty();
    assertThatThrownBy(() -> SeismicFiles.read(file("stations/volume.seed")))
        .hasMessageContaining("full SEED");
  }

  @Test
  void aDriftingClockTimesTheShot(@TempDir Path folder) {
    Path out = folder.resolve("shot.sgy");
    Project.seisq(
            "convert",
            file("archives/drift.mseed"),
            "--shot-times",
            "2024-03-01T12:36:51.9116Z",
            "--record-length",
            "0.3",
            "--out",
            out)
        .succeeded();
    Trace trace = SeismicFiles.read(out).traces().get(0);
    assertThat(trace.timeAt(Vectors.peakIndex(trace.samples()))).isCloseTo(0.1, within(0.0011));
  }

  @Test
  void segyIsReadAsItDescribesItself() {
    assertThat(
            Seisq.vsp(file("tables/feet-no-unit.sgy"))
                .withLayers(200, 800)
                .run()
                .recommended()
                .layers()
                .get(0)
                .velocity())
        .isCloseTo(1800, within(18.0));
    assertThat(SeismicFiles.read(file("tables/cut-30-of-41.sgy")).notices())
        .extracting(Notice::code)
        .contains("traces-missing");
  }

  @Test
  void conversionKeepsSourceGroupsAndPicks(@TempDir Path folder) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"), "trace,source_group,pick_s\n1,A,0.0812\n2,B,\n3,A,\n");
    Seisq.convert(file("meaning/control.sgy"))
        .withGeometry(table)
        .writeTo(folder.resolve("out.sgy"));
    List<Trace> traces = SeismicFiles.read(folder.resolve("out.sgy")).traces().subList(0, 4);
    assertThat(traces).extracting(Trace::sourceGroup).containsExactly("1", "2", "1", "");
    assertThat(traces)
        .extracting(Trace::pickSeconds)
        .containsExactly(0.0812, Double.NaN, Double.NaN, Double.NaN);
  }

  @Test
  void tablesPastTheirLimitsAreRefusedUnread(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("long.csv"), "depth_m,vp_m_s\n" + "1,2000\n".repeat(2_000_000));
    assertThatThrownBy(() -> CsvFiles.readLayers(file)).hasMessageContaining("over 1 MB");
    assertThatThrownBy(Seisq.log(file)::run).hasMessageContaining("limit for a log");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"control-left-right", "right-blow-inverted", "vertical-and-one-shear-blow"})
  void everyLayoutOfBlowsGivesTheShearWave(String layout) {
    assertThat(
            Seisq.downhole(file("blows/" + layout + ".sgy"))
                .withLayers(2, 8, 14)
                .withFullWave(false)
                .run()
                .recommended()
                .layers())
        .allSatisfy(layer -> assertThat(layer.velocity()).isCloseTo(200, within(10.0)));
  }

  @Test
  void threeMetresOfSoilOnRockAreNotTypeE() {
    DownholeJob job =
        Seisq.downhole(file("archives/rock3.mseed"))
            .withGeometry(file("archives/rock3.csv"))
            .withFullWave(false);
    assertThat(List.of(job, job.withLayers(0, 3, 30)))
        .allSatisfy(
            each ->
                assertThat(each.run().table("site").text("eurocode_8_2004_class"))
                    .containsExactly("B"));
    assertThat(
            Seisq.downhole(files("stations/site-4m-on-rock"))
                .withLayers(0, 4, 30)
                .withFullWave(false)
                .run()
                .toString())
        .contains("rock within 3 m");
  }

  @Test
  void aConvertedFileKeepsTheTimeOfItsShot(@TempDir Path folder) {
    Path out = folder.resolve("shot.sgy");
    Path again = folder.resolve("again.sgy");
    Project.seisq(
            "convert",
            file("archives/drift.mseed"),
            "--shot-times=2024-03-01T12:36:51.9116Z",
            "--record-length=0.3",
            "--out",
            out)
        .succeeded();
    Project.seisq("convert", out, "--out", again).succeeded();
    assertThat(SeismicReader.withDefaults().open(out).textHeader())
        .contains("2024-03-01T12:36:51.9116");
    assertThat(SeismicReader.withDefaults().open(again).timeZero(1))
        .contains(Instant.parse("2024-03-01T12:36:51Z"));
  }

  @Test
  void anEncodingThatIsNotReadIsNotCalledCorrupt(@TempDir Path folder) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(file("archives/drift.mseed").toString())));
    int layout = bytes.getChar(46);
    while (bytes.getChar(layout) != 1000) {
      layout = bytes.getChar(layout + 2);
    }
    Path geoscope =
        Files.write(folder.resolve("geoscope.mseed"), bytes.put(layout + 4, (byte) 14).array());
    assertThatThrownBy(() -> SeismicFiles.read(geoscope))
        .hasMessageContaining("does not read (Type 14)")
        .hasMessageNotContaining("corrupt");
  }

  @Test
  void timeZeroIsAbsentWithoutADateAndFollowsAGivenDelay() {
    SeismicReader reader = SeismicReader.withDefaults();
    assertThat(reader.open(Project.data("misreads/stations/sac-own-o/S12.sac")).timeZero(1))
        .isEmpty();
    Path dated = Project.data("misreads/archives/drift.mseed");
    assertThat(reader.withDelaySeconds(2).open(dated).timeZero(1))
        .contains(reader.open(dated).timeZero(1).orElseThrow().minusSeconds(2));
  }
}
