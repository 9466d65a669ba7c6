package org.seisq.segy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;

/** Whatever is done to a valid file, reading it succeeds or throws our own exception. */
class DamageTest {
  @Provide
  Arbitrary<byte[]> files() {
    return Arbitraries.of(
        Made.segy(30, 30, 30).array(),
        Made.segy(ByteOrder.LITTLE_ENDIAN, 1, 10, 20, 30).array(),
        Made.segy(ByteOrder.BIG_ENDIAN, 2, 20, 20)
            .put(3500, (byte) 2)
            .putShort(3506, (short) 1)
            .array(),
        Made.su(ByteOrder.BIG_ENDIAN),
        Made.su(ByteOrder.LITTLE_ENDIAN),
        Made.seg2(
            "UNITS METERS",
            "SAMPLE_INTERVAL 0.001",
            "DELAY 0.1",
            "STACK 2",
            "RECEIVER_LOCATION 1 2 3"));
  }

  private static Optional<Gather> read(byte[] bytes, SeismicReader reader) throws IOException {
    Path path = Files.write(Files.createTempFile("seisq", ".bin"), bytes);
    try {
      SeismicFile file = reader.open(path);
      assertThat(file.geometry().rowCount()).isEqualTo(file.traceCount());
      assertThat(file.storedValues().numbers("count")[0]).isLessThanOrEqualTo(bytes.length);
      assertThat(file.shots()).isNotEmpty();
      assertThat(file.depthCandidates()).hasSizeLessThan(60);
      return Optional.of(file.read());
    } catch (SeisqException refusal) {
      assertThat(refusal).hasMessageContaining(path.toString());
      return Optional.empty();
    } finally {
      Files.delete(path);
    }
  }

  @Property(seed = "1", tries = 1500)
  void aCutFileIsRefusedOrGivesOnlyWholeTraces(
      @ForAll("files") byte[] file, @ForAll long seed, @ForAll boolean lenient) throws IOException {
    double[][] whole = read(file, SeismicReader.withDefaults()).orElseThrow().samples();
    read(
            Arrays.copyOf(file, new Random(seed).nextInt(file.length)),
            SeismicReader.withDefaults().withCompleteTraces(lenient))
        .ifPresent(
            part -> assertThat(part.samples()).isDeepEqualTo(Arrays.copyOf(whole, part.size())));
  }

  @Property(seed = "2", tries = 4000)
  void aCorruptFileGivesOnlyOurException(
      @ForAll("files") byte[] file, @ForAll long seed, @ForAll boolean raw) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = file.clone();
    int from = bytes.length > 3600 ? 3200 : 0;
    for (int hits = 1 + random.nextInt(40); hits > 0; hits--) {
      bytes[from + random.nextInt(bytes.length - from)] =
          (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(4) - 1);
    }
    SeismicReader reader =
        raw && seed % 8 == 0
            ? SeismicReader.withDefaults()
                .withRaw(ByteOrder.BIG_ENDIAN)
                .withSampleCount(1 + random.nextInt(40))
                .withIntervalSeconds(1)
            : SeismicReader.withDefaults();
    read(bytes, reader).ifPresent(gather -> assertThat(gather.size()).isPositive());
  }
}
