package org.seisq.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import org.seisq.internal.math.Stats;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** Times whole commands to the finished report, from the start of Java and in a warm one. */
final class Commands {
  private static final int RUNS = 3;

  /** A way to run a command, which returns its peak memory in megabytes if it can tell. */
  private interface Way {
    double run(List<String> words) throws Exception;
  }

  private record Cost(double seconds, double megabytes) {}

  private Commands() {}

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

  private static Way launched(Path script, String... first) {
    Path peak = Inputs.file("peak.txt");
    List<String> start =
        Lists.joined(
            List.of("time", "-f", "%M", "-o", peak.toString(), script.toString()), List.of(first));
    return words -> {
      output(Map.of(), Lists.joined(start, words).toArray(String[]::new));
      return Double.parseDouble(Files.readString(peak)) / 1024;
    };
  }

  /** Runs a checkout's library in this Java. Reading the words adds a few milliseconds. */
  private static Way warm(Path checkout) throws IOException, ReflectiveOperationException {
    URL[] jar = {checkout.resolve("cli/target/seisq.jar").toUri().toURL()};
    ClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader());
    Method run =
        loader
            .loadClass("org.seisq.cli.Main")
            .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class);
    return words -> {
      StringWriter log = new StringWriter();
      // Plug-ins are sought there, and must not come from the other checkout.
      Thread.currentThread().setContextClassLoader(loader);
      if (!run.invoke(
              null, new PrintWriter(log), new PrintWriter(log), words.toArray(String[]::new))
          .equals(0)) {
        throw new IllegalStateException(words + " failed:\n" + log);
      }
      return Double.NaN;
    };
  }

  /**
   * Returns each way's median cost, after so many runs that do not count. They alternate, and never
   * resume a run.
   */
  private static List<Cost> inTurn(List<Way> ways, int unmeasured, Workloads.Work work)
      throws Exception {
    List<List<Cost>> costs = Lists.tabulate(ways.size(), any -> new ArrayList<>());
    for (int run = 0; run < unmeasured + RUNS; run++) {
      for (int way = 0; way < ways.size(); way++) {
        List<String> words = new ArrayList<>(work.words());
        if (words.contains("--out")) {
          words.add(Inputs.file("out-" + UUID.randomUUID() + ".sgy").toString());
        }
        long start = System.nanoTime();
        double megabytes = ways.get(way).run(words);
        costs.get(way).add(new Cost((System.nanoTime() - start) / 1e9, megabytes));
      }
    }
    return Lists.map(
        costs,
        all ->
            new Cost(
                Stats.median(all.subList(unmeasured, all.size()), Cost::seconds),
                Stats.median(all, Cost::megabytes)));
  }

  private static String beside(List<Cost> costs, ToDoubleFunction<Cost> measure) {
    double now = measure.applyAsDouble(costs.get(0));
    return Text.number(now, 2)
        + (costs.size() == 1
            ? ""
            : " (" + Text.number(now / measure.applyAsDouble(costs.get(1)), 2) + ")");
  }

  /** Times this checkout beside the last release's. */
  static void run(Path root, Path release) throws Exception {
    List<Way> cold = List.of(launched(root.resolve("seisq")), launched(release.resolve("seisq")));
    List<Way> warm = List.of(warm(root), warm(release));
    List<Workloads.Work> small = Workloads.modelled(1);
    List<Workloads.Work> large = Workloads.modelled(10);
    List<Workloads.Work> works = new ArrayList<>();
    for (int k = 0; k < small.size(); k++) {
      works.add(small.get(k));
      works.add(
          new Workloads.Work("Ten times that", large.get(k).words(), large.get(k).released()));
    }
    works.addAll(Workloads.shared(root.resolveSibling("shared/data")));
    System.out.println(
        "\n| Work | Command (s) | Its memory (MB) | Warm library (s) |\n|---|---|---|---|");
    for (Workloads.Work work : works) {
      int ways = work.released() ? 2 : 1;
      List<Cost> started = inTurn(cold.subList(0, ways), 0, work);
      System.out.println(
          Text.fill(
              "| %s | %s | %s | %s |",
              work.title(),
              beside(started, Cost::seconds),
              beside(started, Cost::megabytes),
              beside(inTurn(warm.subList(0, ways), 2, work), Cost::seconds)));
    }
  }

  /** Times two surveys on Spark and without it, so that the start and a shot's cost come apart. */
  static void onSpark(Path root) throws Exception {
    List<Way> ways =
        List.of(
            launched(root.resolve("seisq")), launched(root.resolve("spark/submit"), "local[2]"));
    List<List<Cost>> costs = new ArrayList<>();
    for (int shots : new int[] {50, 250}) {
      costs.add(
          inTurn(
              ways,
              0,
              new Workloads.Work(
                  "", "vsp", Workloads.survey(1000, shots), "--per-shot", Workloads.LAYERS)));
    }
    System.out.println("\n| Shots of 1000 channels | 50 (s) | 250 (s) | Each further shot (ms) |");
    System.out.println("|---|---|---|---|");
    for (int way = 0; way < ways.size(); way++) {
      double few = costs.get(0).get(way).seconds;
      double many = costs.get(1).get(way).seconds;
      System.out.println(
          Text.fill(
              "| `%s` | %s | %s | %s |",
              way == 0 ? "./seisq" : "spark/submit 'local[2]'",
              Text.number(few, 3),
              Text.number(many, 3),
              Text.number(1000 * (many - few) / 200, 3)));
    }
  }
}
