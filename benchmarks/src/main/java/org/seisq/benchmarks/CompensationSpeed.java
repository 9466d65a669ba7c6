package org.seisq.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;

/** Times compensation from file to file, beside the same operator as a NumPy matrix product. */
final class CompensationSpeed {
  private static final int SAMPLES = 3000;

  private CompensationSpeed() {}

  /** Writes one block of random traces many times over. */
  static Path section(int traces) throws IOException {
    Random random = new Random(1);
    Path file = Inputs.file("section-" + traces + ".sgy");
    SeismicFiles.write(
        Gather.of(
            Stream.generate(
                    () -> Trace.of(Vectors.tabulate(SAMPLES, i -> random.nextGaussian()), 0.002))
                .limit(500)
                .toList()),
        file);
    byte[] block = Files.readAllBytes(file);
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      for (int done = 500; done < traces; done += 500) {
        out.write(block, block.length - 500 * (240 + 4 * SAMPLES), 500 * (240 + 4 * SAMPLES));
      }
    }
    return file;
  }

  private static double seconds(String... command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Commands.output(Map.of("JAVA_OPTS", "-Xmx256m"), command);
    return (System.nanoTime() - start) / 1e9;
  }

  private static double[] firstTrace(Path path) {
    SeismicFile file = SeismicReader.withDefaults().open(path);
    return file.read(file.range(1, 1)).traces().get(0).samples();
  }

  static void run(Path root) throws IOException, InterruptedException {
    System.out.println();
    System.out.println(
        "| `compensate`, 256 MB heap | SeisQ (s) | NumPy (s) | SeisQ is faster by |");
    System.out.println("|---|---|---|---|");
    Path ours = Inputs.file("ours.sgy");
    Path theirs = Inputs.file("theirs.sgy");
    for (int traces : new int[] {6000, 60_000}) {
      Path input = section(traces);
      double seisq =
          seconds(
              root.resolve("seisq").toString(),
              "compensate",
              input.toString(),
              "--q=150",
              "--reference-hz=50",
              "--gain-limit=30",
              "--out",
              ours.toString());
      double numpy =
          seconds(
              System.getProperty("python", "python3"),
              root.resolve("benchmarks/compensate.py").toString(),
              input.toString(),
              theirs.toString(),
              "150",
              "50",
              "30");
      if (!(Vectors.cosine(firstTrace(ours), firstTrace(theirs)) > 0.995)) {
        throw new IllegalStateException("The peer's compensation differs from SeisQ's.");
      }
      System.out.println(
          Text.fill(
              "| %s traces of %s samples | %s | %s | %s× |",
              traces,
              SAMPLES,
              Text.number(seisq, 2),
              Text.number(numpy, 2),
              Text.number(numpy / seisq, 2)));
      for (Path used : List.of(input, ours, theirs)) {
        Files.delete(used);
      }
    }
  }
}
