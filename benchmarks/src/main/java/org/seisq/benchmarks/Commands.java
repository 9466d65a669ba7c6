package org.seisq.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.text.CsvFiles;

/** Times whole commands, from the start of Java to the finished report. */
final class Commands {
  private static final String LAYERS = "--layers=200,500,800,1100,1400";

  private final List<String> launcher;

  private Commands(Path script, String... first) {
    launcher = Stream.concat(Stream.of(script.toString()), Stream.of(first)).toList();
  }

  static String output(Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    Path errors = Inputs.file("errors.log");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(
          String.join(" ", command) + " failed:\n" + Files.readString(errors));
    }
    return text;
  }

  private double once(int megabytes, Path folder, String... arguments)
      throws IOException, InterruptedException {
    String[] command =
        Stream.of(launcher.stream(), Stream.of(arguments), Stream.of("--out", folder.toString()))
            .flatMap(s -> s)
            .toArray(String[]::new);
    long start = System.nanoTime();
    output(Map.of("JAVA_OPTS", "-Xmx" + megabytes + "m"), command);
    return (System.nanoTime() - start) / 1e9;
  }

  private static Path newFolder() {
    return Inputs.file("out-" + UUID.randomUUID());
  }

  /** Returns each launcher's median time. They alternate, and never resume a run. */
  private static double[] inTurn(List<Commands> ways, int runs, int megabytes, String... arguments)
      throws IOException, InterruptedException {
    double[][] times = new double[ways.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int way = 0; way < times.length; way++) {
        times[way][run] = ways.get(way).once(megabytes, newFolder(), arguments);
      }
    }
    return Vectors.each(List.of(times), Stats::median);
  }

  private double seconds(int megabytes, String... arguments)
      throws IOException, InterruptedException {
    return inTurn(List.of(this), 3, megabytes, arguments)[0];
  }

  private static String survey(int channels, int shots) throws IOException {
    Path file = Inputs.file(channels + "x" + shots + ".sgy");
    return (Files.exists(file) ? file : Surveys.write(file, channels, shots)).toString();
  }

  private static String rays(int sensors) {
    Path file = Inputs.file(sensors + ".csv");
    CsvFiles.write(Surveys.rays(sensors), file);
    return file.toString();
  }

  private static void row(String work, int megabytes, double seconds, String remark) {
    System.out.println(
        Text.fill("| %s | %s | %s | %s |", work, megabytes, Text.number(seconds, 2), remark));
  }

  private static String growth(double small, double large) {
    return Text.number(large / small, 2) + "× the time of a tenth as many";
  }

  /** Times this checkout beside an earlier one. */
  static void compare(Path root, Path earlier) throws IOException, InterruptedException {
    Commands now = new Commands(root.resolve("seisq"));
    Commands then = new Commands(earlier.resolve("seisq"));
    System.out.println(
        "\n| Command, report included | 1.2.0 (s) | Now (s) | Ratio |\n|---|---|---|---|");
    for (Map.Entry<String, List<String>> work :
        List.of(
            Map.entry("`vsp`, 5000 channels of 2000 samples", List.of("vsp", survey(5000, 1))),
            Map.entry(
                "`vsp --per-shot`, 80 shots of 1000 channels",
                List.of("vsp", survey(1000, 80), "--per-shot", LAYERS)),
            Map.entry("`crosswell`, 48,841 rays", List.of("crosswell", rays(221), "--cell=3")))) {
      String[] words = work.getValue().toArray(String[]::new);
      double[] times = inTurn(List.of(then, now), 5, 512, words);
      double before = times[0];
      double after = times[1];
      System.out.println(
          Text.fill(
              "| %s | %s | %s | %s |",
              work.getKey(),
              Text.number(before, 2),
              Text.number(after, 2),
              Text.number(after / before, 2)));
    }
  }

  /** Times two surveys on Spark and without it, so that the start and a shot's cost come apart. */
  static void onSpark(Path root) throws IOException, InterruptedException {
    List<Commands> ways =
        List.of(
            new Commands(root.resolve("seisq")),
            new Commands(root.resolve("spark/submit"), "local[2]"));
    String[] few = {"vsp", survey(1000, 50), "--per-shot", LAYERS};
    String[] many = {"vsp", survey(1000, 250), "--per-shot", LAYERS};
    double[] small = inTurn(ways, 3, 1024, few);
    double[] large = inTurn(ways, 1, 1024, many);
    System.out.println("\n| Shots of 1000 channels | 50 (s) | 250 (s) | Each further shot (ms) |");
    System.out.println("|---|---|---|---|");
    shotRow("`./seisq`", small[0], large[0]);
    shotRow("`spark/submit 'local[2]'`", small[1], large[1]);
  }

  private static void shotRow(String way, double small, double large) {
    System.out.println(
        Text.fill(
            "| %s | %s | %s | %s |",
            way,
            Text.number(small, 3),
            Text.number(large, 3),
            Text.number(1000 * (large - small) / 200, 3)));
  }

  static void run(Path root) throws IOException, InterruptedException {
    Commands time = new Commands(root.resolve("seisq"));
    System.out.println("\n| Command, report included | Heap (MB) | Seconds | |\n|---|---|---|---|");
    double channels = time.seconds(512, "vsp", survey(5000, 1));
    row(
        "`vsp`, 5000 channels of 2000 samples",
        512,
        channels,
        growth(time.seconds(512, "vsp", survey(500, 1)), channels));
    String large = survey(1000, 250);
    double shots = time.once(512, newFolder(), "vsp", large, "--per-shot", LAYERS);
    row(
        "`vsp --per-shot`, 250 shots of 1000 channels, 2.06 GB",
        512,
        shots,
        Text.number(250_000 / shots, 3)
            + " traces a second; "
            + growth(time.seconds(512, "vsp", survey(1000, 25), "--per-shot", LAYERS), shots));
    row(
        "The same in a heap a twentieth of the file",
        100,
        time.once(100, newFolder(), "vsp", large, "--per-shot", LAYERS),
        "");
    double rays = time.seconds(512, "crosswell", rays(221), "--cell=3");
    row(
        "`crosswell`, a table of 48,841 rays",
        512,
        rays,
        growth(time.seconds(512, "crosswell", rays(70), "--cell=3"), rays));
    Path data = root.resolveSibling("shared/data");
    if (Files.isDirectory(data)) {
      BiFunction<String, String, String> file =
          (folder, name) -> data.resolve(folder).resolve(name).toString();
      row(
          "`vsp`, SAFOD",
          256,
          time.seconds(256, "vsp", file.apply("real/safod-vsp", "shot-1.sgy")),
          "");
      row(
          "`vsp --log`, thin beds",
          512,
          time.seconds(
              512,
              "vsp",
              file.apply("synthetic/vsp", "thinbed-1.sgy"),
              "--log",
              file.apply("synthetic/vsp", "thinbed-1.las"),
              LAYERS),
          "");
      row(
          "`downhole`, 24 levels of three components",
          256,
          time.seconds(256, "downhole", file.apply("synthetic/downhole", "scpt-1.sgy")),
          "");
      row(
          "`crosswell`, 4900 traces",
          512,
          time.seconds(
              512, "crosswell", file.apply("synthetic/crosswell", "panel.sgy"), "--cell=3"),
          "");
    }
  }
}
