package org.seisq.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.seisq.benchmarks.scoreboard.Scoreboard;
import org.seisq.internal.values.Lists;

/** What {@code benchmarks/run} starts, given the project's folder and then the tasks. */
public final class Run {
  private Run() {}

  public static void main(String[] args) throws Exception {
    Path root = Path.of(args[0]).toAbsolutePath().normalize();
    List<String> words = new ArrayList<>(List.of(args).subList(1, args.length));
    while (!words.isEmpty()) {
      String task = words.remove(0);
      switch (task) {
        case "scoreboard" -> scoreboard(root, words);
        case "seed" -> {
          String seed = words.remove(0);
          System.out.println(
              Scoreboard.rerun(
                  Integer.parseInt(seed),
                  rest(words),
                  root.resolve("benchmarks/target/seed-" + seed)));
        }
        case "kernels" -> Kernels.run(root);
        case "commands" -> Commands.run(root, Inputs.file("release"));
        case "spark" -> Commands.onSpark(root);
        case "driver" -> DriverSpeed.run();
        case "compensation" -> CompensationSpeed.run(root);
        case "accuracy" -> AccuracyPage.rewrite(root);
        case "figures" -> ManualFigures.write(root.resolve("docs/figures"));
        default ->
            throw new IllegalArgumentException(
                "There is no task " + task + "; benchmarks/run lists them.");
      }
    }
  }

  private static List<String> rest(List<String> words) {
    List<String> rest = List.copyOf(words);
    words.clear();
    return rest;
  }

  private static int option(List<String> words, String name, int usual) {
    int at = words.indexOf(name);
    if (at < 0) {
      return usual;
    }
    words.remove(at);
    return Integer.parseInt(words.remove(at));
  }

  private static void scoreboard(Path root, List<String> words)
      throws IOException, InterruptedException {
    int draws = option(words, "--draws", 200);
    int first = option(words, "--first", 500);
    boolean shared =
        !words.remove("--own") && Files.isDirectory(root.resolveSibling("shared/modelling"));
    List<String> factors = rest(words);
    System.out.println(Scoreboard.table(Scoreboard.modelled(first, draws, factors)));
    if (shared) {
      String table =
          Commands.output(
              Map.of(),
              Lists.joined(
                      List.of(
                          System.getProperty("python", "python3"),
                          root.resolve("benchmarks/draws.py").toString(),
                          root.resolve("benchmarks/target/draws").toString(),
                          Integer.toString(first),
                          Integer.toString(draws / 2)),
                      factors)
                  .toArray(String[]::new));
      System.out.println(
          "The independent modellers and the real surveys:\n\n"
              + Scoreboard.table(Scoreboard.listed(Path.of(table.strip()))));
    }
  }
}
