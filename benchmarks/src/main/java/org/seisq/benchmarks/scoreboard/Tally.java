package org.seisq.benchmarks.scoreboard;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** The scores of some layers. Shares are in per cent. */
public record Tally(List<Trial.Layer> layers) {
  static final String HEADER =
      "| | Layers | RMS error | Median error | Over the bound | Half-width | Doubted, % | Refused,"
          + " % | Miss if doubted, % | Miss if not, % | By two, % | Worst miss | Seconds |\n"
          + "|---|---|---|---|---|---|---|---|---|---|---|---|---|\n";

  public static Tally of(List<Trial> trials) {
    return new Tally(trials.stream().flatMap(t -> t.layers().stream()).toList());
  }

  private List<Trial.Layer> known() {
    return Lists.filter(layers, l -> !Double.isNaN(l.truth()));
  }

  private List<Trial.Layer> answered(boolean doubted) {
    return Lists.filter(known(), l -> !l.isRefused() && l.doubts().isEmpty() != doubted);
  }

  private static double share(List<Trial.Layer> among, Predicate<Trial.Layer> test) {
    return 100.0 * Lists.filter(among, test).size() / among.size();
  }

  public double rms() {
    return Vectors.rms(Vectors.each(known(), Trial.Layer::error));
  }

  public double medianError() {
    return Stats.median(known(), Trial.Layer::error);
  }

  /** Returns the RMS error over the RMS bound, of the layers that have one. */
  public double overBound() {
    Tally bounded = new Tally(Lists.filter(known(), l -> Double.isFinite(l.bound())));
    return bounded.rms() / Vectors.rms(Vectors.each(bounded.layers, Trial.Layer::bound));
  }

  public double halfWidth() {
    return Stats.median(layers, l -> l.found().inverseQ().halfWidth());
  }

  public double doubted() {
    return share(layers, l -> !l.doubts().isEmpty());
  }

  public double refused() {
    return share(layers, Trial.Layer::isRefused);
  }

  /** Returns the share of the undoubted layers that miss by over so many half-widths. */
  public double missed(double halfWidths) {
    return share(answered(false), l -> l.miss() > halfWidths);
  }

  public double worstMiss() {
    return Stats.quantile(Vectors.each(answered(false), Trial.Layer::miss), 1);
  }

  String row(String name) {
    return DoubleStream.of(
            layers.size(),
            rms(),
            medianError(),
            overBound(),
            halfWidth(),
            doubted(),
            refused(),
            share(answered(true), l -> l.miss() > 1),
            missed(1),
            missed(2),
            worstMiss(),
            Stats.median(layers, l -> l.trial().seconds()))
        .mapToObj(value -> Double.isFinite(value) ? Text.number(value, 2) : "")
        .collect(Collectors.joining(" | ", "| " + name + " | ", " |\n"));
  }
}
