package org.seisq.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;

/** However a survey is cut into files, and whichever format holds them, it gives one answer. */
class OneSurveyTest {
  private static final int LEVELS = 16;
  private static final int TRACE_BYTES = 240 + 4 * 512;
  private static final Layers LAYERS = Layers.of(200, 500, 800);

  /** Returns three shots from ground at different heights, placed by their offsets alone. */
  private static byte[] survey(Path folder, Random random) throws IOException {
    EarthModel earth =
        EarthModel.of(new double[] {0, 500}, new double[] {2200, 2600}).withInverseQ(0.03, 0.015);
    int[] heights = {0, random.nextInt(40), random.nextInt(40)};
    int[] offsets = random.ints(3, 20, 90).toArray();
    Path file = folder.resolve("whole.sgy");
    SeismicFiles.write(
        Gather.of(
            IntStream.range(0, 3)
                .boxed()
                .flatMap(
                    s ->
                        Noise.white(45, s)
                            .apply(
                                VspModeller.withDefaults()
                                    .withLevels(200 + heights[s], 40, LEVELS)
                                    .withSampling(512, 0.001)
                                    .withSource(Position.of(offsets[s], 0))
                                    .model(earth))
                            .traces()
                            .stream()
                            .map(t -> t.withRecord(s + 1)))
                .toList()),
        file);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    for (int i = 0; i < 3 * LEVELS; i++) {
      int at = 3600 + i * TRACE_BYTES;
      int raised = 1000 * heights[i / LEVELS];
      bytes
          .putInt(at + 40, bytes.getInt(at + 40) + raised + 300_000)
          .putInt(at + 44, raised + 300_000)
          .putInt(at + 72, 0);
    }
    return bytes.array();
  }

  @Property(seed = "1", tries = 8)
  void filesAndFormatsDoNotShow(@ForAll long seed, @ForAll boolean su, @ForAll boolean oneShotTable)
      throws IOException {
    Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "survey");
    Random random = new Random(seed);
    byte[] bytes = survey(folder, random);
    Path whole = Files.write(folder.resolve("whole.sgy"), bytes);
    int[] cuts =
        IntStream.concat(
                IntStream.of(0, 3 * LEVELS), random.ints(3, 1, 3 * LEVELS / 2).map(n -> 2 * n))
            .distinct()
            .sorted()
            .toArray();
    Path[] parts = new Path[cuts.length - 1];
    for (int k = 0; k < parts.length; k++) {
      parts[k] = Files.write(folder.resolve("part" + k), Arrays.copyOf(bytes, su ? 0 : 3600));
      Files.write(
          parts[k],
          Arrays.copyOfRange(bytes, 3600 + cuts[k] * TRACE_BYTES, 3600 + cuts[k + 1] * TRACE_BYTES),
          StandardOpenOption.APPEND);
    }
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            IntStream.rangeClosed(1, oneShotTable ? LEVELS : 3 * LEVELS)
                .mapToObj(n -> n + "," + (n % LEVELS == 7 ? "dead" : "z"))
                .collect(Collectors.joining("\n", "trace,component\n", "")));
    VspJob one = Seisq.vsp(whole).withGeometry(table).withLayers(LAYERS);
    VspJob many = Seisq.vsp(parts).withGeometry(table).withLayers(LAYERS);

    ProfileResult plain = one.run();
    assertThat(plain.profile().inverseQ())
        .containsExactly(new double[] {0.03, 0.015}, within(0.003));
    assertThat(many.run().tables()).isEqualTo(plain.tables());
    ShotsResult shots = one.runPerShot(folder.resolve("one"));
    assertThat(many.runPerShot(folder.resolve("many")).profile()).isEqualTo(shots.profile());
    assertThat(shots.profile().inverseQ())
        .containsExactly(plain.profile().inverseQ(), within(0.001));
    shots.writeTo(folder.resolve("one"));
    Table levels = CsvFiles.read(folder.resolve("one/levels.csv"));
    assertThat(levels.numbers("depth_m"))
        .containsExactly(plain.table("levels").numbers("depth_m"), within(1e-9));
    assertThat(levels.text("used")).isEqualTo(plain.table("levels").text("used"));
  }
}
