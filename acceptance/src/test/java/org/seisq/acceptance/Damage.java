package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.seisq.core.SeisqException;
import org.seisq.segy.SeismicReader;

/** Seeded fuzzing of the readers of binary files. */
final class Damage {
  private static final int TRIES = Integer.getInteger("seisq.fuzz", 120);

  private Damage() {}

  /**
   * Damages a file's first bytes in many ways, or cuts it, and expects each copy to be read or
   * refused.
   */
  static void survives(byte[] sound, int within, Path folder) throws IOException {
    Random random = new Random(sound.length);
    int refused = 0;
    for (int k = 0; k < TRIES; k++) {
      byte[] bytes =
          Arrays.copyOf(sound, k % 6 == 0 ? 8 + random.nextInt(sound.length - 8) : sound.length);
      for (int hits = k % 12 == 0 ? 0 : 1 + random.nextInt(8); hits > 0; hits--) {
        bytes[random.nextInt(Math.min(within, bytes.length))] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) * 0xff / 2);
      }
      Path file = Files.write(folder.resolve("damaged"), bytes);
      SeismicReader reader =
          SeismicReader.withDefaults().withIntervalSeconds(0.001).withCompleteTraces(k % 4 == 0);
      try {
        assertThat(reader.read(file).size()).isPositive();
      } catch (SeisqException e) {
        assertThat(e).as("try " + k).hasMessageContaining("damaged");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
