package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.core.Wave;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;
import org.seisq.spectral.LayerChoice;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.VspJob;

/** Field conditions and earlier processing, and changes of form that must change no answer. */
class FieldConditionsTest {
  @TempDir Path folder;

  private static Gather field(String kind) {
    return SeismicFiles.read(Project.data("synthetic/field/" + kind + ".sgy"));
  }

  /** Returns a plain survey whose source and ground are not the shared modeller's. */
  private static Gather plain(long seed) {
    return Noise.white(40, seed).apply(noiseless(VspModeller.withDefaults()));
  }

  private static Gather noiseless(VspModeller modeller) {
    return modeller
        .withLevels(200, 15, 61)
        .model(
            EarthModel.of(new double[] {0, 650}, new double[] {2300, 2700})
                .withInverseQ(0.03, 0.015));
  }

  private static Gather each(Gather gather, ToDoubleBiFunction<Double, Double> ofTimeAndSample) {
    return gather.map(
        t ->
            t.withSamples(
                Vectors.tabulate(
                    t.size(), i -> ofTimeAndSample.applyAsDouble(t.timeAt(i), t.sample(i)))));
  }

  private static ProfileResult run(Gather gather) {
    return Seisq.vsp(gather).withLayers(200, 650, 1100).run();
  }

  private static List<String> codes(ProfileResult result) {
    return Lists.map(result.arrivals().notices(), Notice::code);
  }

  private static void assertSame(QProfile found, QProfile expected, double halfWidths) {
    for (int k = 0; k < expected.layers().size(); k++) {
      InverseQ q = expected.layers().get(k).inverseQ();
      assertThat(found.inverseQ()[k]).isCloseTo(q.value(), within(halfWidths * q.halfWidth()));
    }
  }

  @Property(tries = 4, seed = "21")
  void aGainOfAnyFormIsUndone(
      @ForAll @DoubleRange(min = 0.7, max = 2.5) double power,
      @ForAll @DoubleRange(min = 0, max = 4) double rate) {
    ProfileResult gained =
        run(each(plain(1), (t, x) -> x * Math.pow(t, power) * Math.exp(rate * t)));
    assertThat(codes(gained)).contains("gain-removed");
    assertSame(gained.profile(), run(plain(1)).profile(), 0.5);
  }

  @Test
  void aGainThatIsCappedIsUndoneOnlyUpToItsKnee() {
    ProfileResult gained = run(each(plain(5), (t, x) -> x * Math.pow(Math.min(t, 0.22), 2)));
    assertThat(gained.toString()).containsPattern("power of t from 0\\.2\\d? s on");
    assertSame(gained.profile(), run(plain(5)).profile(), 0.5);
  }

  @Test
  void aGainIsNamedAndCanBeLeft() {
    Path file = Project.data("synthetic/field/gain.sgy");
    assertThat(Project.seisq("vsp", file).succeeded()).containsPattern("t to the power (1\\.9|2)");
    assertThat(Project.seisq("vsp", file, "--no-gain-removal").succeeded()).doesNotContain("gain");
  }

  @Test
  void aSoundSurveyIsLeftAlone() {
    for (int seed = 1; seed <= 4; seed++) {
      ProfileResult result = run(plain(seed));
      assertThat(codes(result)).isEmpty();
      assertThat(result.profile().layers()).allMatch(l -> l.flags().isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource({"45", "60", "70"})
  void aNoiselessModelsRippleIsNoGain(double hertz) {
    assertThat(
            codes(
                run(
                    noiseless(
                        VspModeller.withDefaults().withWavelet(Wavelet.minimumPhase(hertz))))))
        .isEmpty();
  }

  @Test
  void theCasingsRingIsNamed() {
    assertThat(Project.seisq("vsp", Project.data("synthetic/field/faintcasing.sgy")).succeeded())
        .containsPattern("casing ring from \\d+ to \\d+ m, running down at about [45]\\d{3} m/s");
  }

  @ParameterizedTest
  @CsvSource({"5600, 0.2, 0.004", "4900, 0.08, 0.006", "5200, 0.1, 0.06"})
  void aRingIsPassedOverHoweverSoonItDies(double speed, double size, double seconds) {
    Gather rung =
        plain(6)
            .map(
                t -> {
                  double z = t.receiver().depth();
                  double height = z < 600 ? size * Vectors.peak(t.samples()) : 0;
                  return t.withSamples(
                      Vectors.tabulate(
                          t.size(),
                          i -> {
                            double since = Math.max(0, t.timeAt(i) - z / speed);
                            return t.sample(i)
                                + height * Math.exp(-since / seconds) * Math.sin(600 * since);
                          }));
                });
    ProfileResult result = run(rung);
    assertThat(result.toString()).contains("casing ring");
    assertThat(result.profile().inverseQ())
        .containsExactly(new double[] {0.03, 0.015}, within(0.0015));
  }

  @Test
  void onlyTheLayerThatAMuteReachesIsFlagged() {
    ProfileResult clean = run(plain(2));
    Gather muted =
        plain(2)
            .map(
                t -> {
                  double end =
                      clean.table("levels").numbers("pick_s")[t.number() - 1]
                          - (t.receiver().depth() > 700 ? 0.002 : 0.06);
                  return t.withSamples(
                      Vectors.tabulate(t.size(), i -> t.timeAt(i) < end ? 0 : t.sample(i)));
                });
    assertThat(run(muted).table("profile").text("flags"))
        .satisfiesExactly(
            top -> assertThat(top).doesNotContain("muted"),
            deep -> assertThat(deep).contains("muted"));
  }

  @Test
  void aTimeVariantFilterIsAvoidedOrElseFlagged() {
    ProfileResult avoided = Seisq.vsp(field("tvf")).run();
    assertThat(avoided.arrivals().band().highHz()).isBetween(45.0, 75.0);
    Function<Double, List<LayerQ>> upTo =
        hertz ->
            Seisq.vsp(field("tvf"))
                .withConditioning(Conditioning.withDefaults().withBand(Band.hertz(10, hertz)))
                .run()
                .profile()
                .layers();
    assertThat(upTo.apply(110.0)).allMatch(l -> l.flags().contains(Flag.TIME_VARIANT_FILTER));
    assertThat(upTo.apply(45.0)).noneMatch(l -> l.flags().contains(Flag.TIME_VARIANT_FILTER));
  }

  @Test
  void softlySaturatedLevelsAreLeftOut() {
    double full = Vectors.peak(plain(3).traces().get(8).samples());
    ProfileResult result = run(each(plain(3), (t, x) -> full * Math.atan(x / full)));
    assertThat(result.table("levels").text("reason").subList(0, 9))
        .allMatch(r -> r.startsWith("saturated"));
    assertThat(codes(result)).contains("slight-saturation");
    assertThat(result.profile().layers().get(0).flags()).isNotEmpty();
    assertThat(result.profile().inverseQ()[1]).isCloseTo(0.015, within(0.0015));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void saturationOnOneSideAloneIsFound(int side) {
    double full = Vectors.peak(plain(7).traces().get(8).samples());
    ProfileResult result =
        run(each(plain(7), (t, x) -> x * side > 0 ? full * Math.tanh(x / full) : x));
    assertThat(result.table("levels").text("reason").subList(0, 5))
        .allMatch(r -> r.startsWith("saturated"));
    assertThat(result.profile().inverseQ()[1]).isCloseTo(0.015, within(0.0015));
  }

  @Test
  void aSondeThatIsBadlyClampedDoesNotSpoilTheRest() {
    // Its resonance lifts the top of the band, as a negative t* would.
    DoubleFunction<Complex> clamp =
        f ->
            new Complex(1, 0.6 * f / 130)
                .divide(new Complex(1 - Math.pow(f / 130, 2), 0.6 * f / 130));
    Gather tool = plain(8).map(t -> t.withRecord(20 - (t.number() - 1) / 6));
    Gather spoilt =
        tool.map(
            t ->
                t.number() % 6 == 0
                    ? t.withSamples(Fft.filter(t.samples(), t.intervalSeconds(), clamp))
                    : t);
    QProfile found = run(spoilt).profile();
    assertThat(found.inverseQ()).containsExactly(new double[] {0.03, 0.015}, within(0.001));
    assertThat(found.layers()).allMatch(l -> l.inverseQ().halfWidth() < 0.0025);
  }

  @Test
  void saturationIsFoundAfterTheTracesWereBalanced() {
    double full = Vectors.peak(plain(3).traces().get(8).samples());
    Gather balanced =
        each(plain(3), (t, x) -> Math.tanh(x / full))
            .map(t -> t.withSamples(Vectors.scaled(t.samples(), 1 / Vectors.peak(t.samples()))));
    List<String> reasons = run(balanced).table("levels").text("reason");
    assertThat(reasons.subList(0, 9)).allMatch(r -> r.startsWith("saturated"));
    assertThat(reasons.subList(45, 61)).allMatch(String::isEmpty);
  }

  @Test
  void aWeakFirstArrivalIsPickedAheadOfALongStrongCoda() {
    Path block = Project.data("real/gabbro");
    ProfileResult result =
        Seisq.vsp(block.resolve("traces.f32"))
            .withReader(
                SeismicReader.withDefaults()
                    .withRaw(ByteOrder.LITTLE_ENDIAN)
                    .withIntervalSeconds(1e-7)
                    .withDelaySeconds(-5e-5))
            .withGeometry(block.resolve("geometry.csv"))
            .withLayers(0.08, 0.42)
            .run();
    Table owners = CsvFiles.read(block.resolve("picks.csv"));
    double[] ours = result.table("levels").numbers("pick_s");
    double[] traces = owners.numbers("trace");
    double[] theirs = owners.numbers("pick_s");
    // A fifth of the pulse's period.
    assertThat(
            Lists.indices(
                    traces.length, i -> Math.abs(ours[(int) traces[i] - 1] - theirs[i]) < 1.7e-6)
                .length)
        .isGreaterThanOrEqualTo(185);
    assertThat(result.toString()).doesNotContain("Common-mode", "casing");
  }

  @Test
  void humIsRemovedOnlyWhereThereIsSome() {
    assertThat(codes(Seisq.vsp(Project.data("synthetic/elastic/land-2.sgy")).run()))
        .doesNotContain("hum-removed");
    double size = 0.1 * Vectors.peak(plain(4).traces().get(60).samples());
    ProfileResult hummed = run(each(plain(4), (t, x) -> x + size * Math.sin(2 * Math.PI * 50 * t)));
    assertThat(codes(hummed)).contains("hum-removed");
    assertSame(hummed.profile(), run(plain(4)).profile(), 1);
  }

  @Test
  void aWarningAboutALayerFlagsItInTheTable() {
    ProfileResult result =
        Seisq.vsp(Project.data("synthetic/elastic/powerlaw-1.sgy"))
            .withLayers(200, 800, 1400)
            .run();
    assertThat(result.table("profile").text("flags")).containsOnly("see-warning");
  }

  @Test
  void chosenLayersLieOnTheTrueOnesAndGiveTheSameIntervalsWhenGivenBack() {
    ProfileResult chosen = Seisq.vsp(plain(5)).run();
    QProfile given =
        Seisq.vsp(plain(5)).withLayers(LayerChoice.of(chosen.arrivals()).layers()).run().profile();
    assertThat(chosen.profile()).isEqualTo(given);
    assertThat(given.table().numbers("top_m"))
        .containsExactly(run(plain(5)).profile().table().numbers("top_m"), within(20.0));
  }

  @ParameterizedTest
  @CsvSource({
    "real/safod-vsp/shot-1.sgy, joint, 50 400 780 1250",
    "real/safod-vsp/shot-1.sgy, spectral-ratio, 50 400 780 1250",
    "real/forge-das/event-11.sgy, joint, 120 500",
    "synthetic/vsp/field-1.sgy, joint, 200 800 1400",
    "synthetic/elastic/wireline-1.sgy, joint, 200 800 1400"
  })
  void theSameDataGiveTheSameAnswer(String name, String method, String layers) {
    Gather gather = SeismicFiles.read(Project.data(name));
    Conditioning conditioning =
        name.contains("forge")
            ? Conditioning.withDefaults().withUpgoing(true).withWave(Wave.S)
            : Conditioning.withDefaults();
    BiFunction<Gather, Conditioning, VspJob> job =
        (g, c) ->
            Seisq.vsp(g)
                .withConditioning(c)
                .withMethod(method)
                .withLayers(
                    Stream.of(layers.split(" ")).mapToDouble(Double::parseDouble).toArray());
    ProfileResult first = job.apply(gather, conditioning).run();
    assertSame(
        job.apply(gather.map(t -> t.withSamples(t.samples(0, 2 * t.size()))), conditioning)
            .run()
            .profile(),
        first.profile(),
        0.1);

    MatchResult printed =
        Pattern.compile("band ([\\d.]+) to ([\\d.]+) Hz")
            .matcher(first.notes().toString())
            .results()
            .findFirst()
            .orElseThrow();
    Band typed =
        Band.hertz(Double.parseDouble(printed.group(1)), Double.parseDouble(printed.group(2)));
    assertSame(
        job.apply(gather, conditioning.withBand(typed)).run().profile(), first.profile(), 0.1);

    CsvFiles.write(first.table("levels"), folder.resolve("levels.csv"));
    ProfileResult again =
        job.apply(gather, conditioning).withPicks(folder.resolve("levels.csv")).run();
    assertSame(again.profile(), first.profile(), 0.1);
    assertThat(again.warnings()).isEqualTo(first.warnings());
  }
}
