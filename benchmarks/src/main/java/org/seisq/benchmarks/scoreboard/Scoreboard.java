package org.seisq.benchmarks.scoreboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.seisq.cli.Distributed;
import org.seisq.core.Table;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.model.KnownVsp;
import org.seisq.model.RandomVsp;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;

/**
 * Runs the defaults on a wide population of surveys, and scores them by kind, by factor and by
 * flag.
 */
public final class Scoreboard {
  private Scoreboard() {}

  private static RandomVsp survey(long seed, List<String> words) {
    RandomVsp vsp = words.contains("plain") ? RandomVsp.plain(seed) : RandomVsp.drawn(seed);
    for (String word : Lists.filter(words, w -> !w.equals("plain"))) {
      String[] parts = (word + "=").split("=", 3);
      vsp = vsp.with(parts[0], parts[1]);
    }
    return vsp;
  }

  /**
   * Runs so many seeds from a first, with factors changed by words such as {@code plain} and {@code
   * snr=20}.
   */
  public static List<Trial> modelled(int first, int draws, List<String> words) {
    return Parallel.map(
        draws,
        i ->
            Parallel.alone(
                () -> {
                  RandomVsp vsp = survey(first + (long) i, words);
                  KnownVsp known = vsp.model();
                  return Trial.of(
                      String.join(
                          " ",
                          Lists.joined(
                              List.of("benchmarks/run seed", Integer.toString(first + i)), words)),
                      Trial.groups(vsp.factors()),
                      known.inverseQ(),
                      known.bounds(),
                      Seisq.vsp(known.gather()).withLayers(known.layers()));
                }));
  }

  /** Runs the surveys that {@code draws.py} lists. */
  public static List<Trial> listed(Path table) {
    Table all = CsvFiles.read(table);
    List<String> commands = all.text("arguments");
    List<Table> surveys =
        Lists.map(
            commands.stream().distinct().toList(),
            command -> all.filter(i -> commands.get(i).equals(command)));
    return Parallel.map(
        surveys.size(),
        i ->
            Parallel.alone(
                () -> {
                  Table rows = surveys.get(i);
                  List<String> words = List.of(rows.text("arguments").get(0).split("\\|", -1));
                  Map<String, Object> factors = new LinkedHashMap<>();
                  for (String factor : rows.text("factors").get(0).split(" ", -1)) {
                    String[] parts = factor.split("=", 2);
                    factors.put(
                        parts[0],
                        parts[1].matches("[-\\d.e]+") ? Double.valueOf(parts[1]) : parts[1]);
                  }
                  return Trial.of(
                      "./seisq vsp " + String.join(" ", words) + " --out out",
                      Trial.groups(factors),
                      Lists.boxed(rows.numbers("inv_q")),
                      Lists.boxed(rows.numbers("bound")),
                      Distributed.job(words));
                }));
  }

  /** Returns the table, and under it the surveys with the worst undoubted misses and errors. */
  public static String table(List<Trial> trials) {
    Tally all = Tally.of(trials);
    Map<String, List<Trial.Layer>> rows =
        new TreeMap<>(
            Comparator.comparing(
                    (String name) -> name.startsWith("kind") ? 0 : name.startsWith("flag") ? 2 : 1)
                .thenComparing(name -> name));
    for (Trial.Layer layer : all.layers()) {
      Lists.joined(layer.trial().groups(), Lists.map(layer.reasons(), flag -> "flag " + flag))
          .forEach(name -> rows.computeIfAbsent(name, first -> new ArrayList<>()).add(layer));
    }
    StringBuilder text =
        new StringBuilder(Tally.HEADER).append(all.row(trials.size() + " surveys"));
    rows.forEach(
        (name, layers) ->
            text.append(layers.size() < all.layers().size() ? new Tally(layers).row(name) : ""));
    return text
        + worst("misses, in half-widths", trials, Tally::worstMiss)
        + worst("RMS errors", trials, Tally::rms);
  }

  private static String worst(String what, List<Trial> trials, ToDoubleFunction<Tally> score) {
    ToDoubleFunction<Trial> own = trial -> score.applyAsDouble(Tally.of(List.of(trial)));
    return Lists.sorted(trials, trial -> -own.applyAsDouble(trial)).stream()
        .limit(6)
        .map(
            trial ->
                Text.fill("    %s  # %s\n", trial.name(), Text.number(own.applyAsDouble(trial), 2)))
        .collect(Collectors.joining("", "\nThe worst " + what + ":\n\n", ""));
  }

  /**
   * Writes one seed's survey and its report to a folder, and returns the answer beside the truth.
   */
  public static String rerun(int seed, List<String> words, Path folder) throws IOException {
    RandomVsp vsp = survey(seed, words);
    KnownVsp known = vsp.model();
    SeismicFiles.write(known.gather(), Files.createDirectories(folder).resolve("survey.sgy"));
    ProfileResult result = Seisq.vsp(known.gather()).withLayers(known.layers()).run();
    result.writeTo(folder);
    return String.join(
        "\n",
        vsp.toString(),
        result
            .recommended()
            .table()
            .with("true_inv_q", Vectors.each(known.inverseQ(), q -> q))
            .toString(),
        String.join("\n", result.warnings()),
        "Wrote " + folder.resolve("report.html"));
  }
}
