package org.seisq.benchmarks.scoreboard;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.layers.Doubts;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.VspJob;

/**
 * The defaults run on one survey, beside its truth.
 *
 * @param name what reruns it
 * @param groups the rows of the scoreboard that it counts in
 * @param truth each layer's 1/Q, or NaN if that is not known
 * @param bounds each layer's Cramér–Rao bound, likewise
 * @param found each layer's answer, all of them empty if the run was refused
 */
public record Trial(
    String name,
    List<String> groups,
    List<Double> truth,
    List<Double> bounds,
    List<LayerQ> found,
    List<Notice> warnings,
    double seconds) {
  /** One layer's answer beside its truth. */
  public record Layer(Trial trial, LayerQ found, double truth, double bound) {
    boolean isRefused() {
      return !found.inverseQ().isPresent();
    }

    /** An interval that holds zero says how little is known, and casts no doubt on itself. */
    List<Flag> doubts() {
      return isRefused()
          ? List.of()
          : Lists.filter(found.flags(), f -> f != Flag.UNRESOLVED && f != Flag.NEGATIVE);
    }

    /** Returns those doubts by name, and the warnings behind any that only point to one. */
    List<String> reasons() {
      return Lists.joined(
          Text.each(doubts()),
          doubts().contains(Flag.SEE_WARNING)
              ? Lists.map(
                  Doubts.reasons(found, Lists.filter(trial.warnings, w -> !w.code().isEmpty())),
                  why -> Flag.SEE_WARNING + ": " + why)
              : List.of());
    }

    /** A refused layer errs by all of its 1/Q, so that refusing improves no score. */
    double error() {
      return Math.abs((isRefused() ? 0 : found.inverseQ().value()) - truth);
    }

    /** Returns the error in half-widths. */
    double miss() {
      return error() / found.inverseQ().halfWidth();
    }
  }

  static Trial of(
      String name, List<String> groups, List<Double> truth, List<Double> bounds, VspJob job) {
    long start = System.nanoTime();
    List<LayerQ> found;
    List<Notice> warnings = List.of();
    try {
      ProfileResult result = job.run();
      found = result.recommended().layers();
      warnings = result.notices();
    } catch (SeisqException refused) {
      found = Collections.nCopies(truth.size(), LayerQ.of(0, 1, InverseQ.missing()));
    }
    return new Trial(
        name, groups, truth, bounds, found, warnings, (System.nanoTime() - start) / 1e9);
  }

  /** Returns its layers. */
  public List<Layer> layers() {
    return Lists.tabulate(
        truth.size(), k -> new Layer(this, found.get(k), truth.get(k), bounds.get(k)));
  }

  /**
   * Returns the rows that some factors belong to: one for each word, and for each class of a
   * number.
   */
  static List<String> groups(Map<String, ?> factors) {
    Map<String, List<Double>> edges =
        Map.of(
            "offset",
            List.of(0.0, 0.15),
            "snr",
            List.of(25.0, 40.0),
            "levels",
            List.of(30.0, 120.0),
            "sampling",
            List.of(8.0),
            "bedding",
            List.of(0.0),
            "bursts",
            List.of(0.0),
            "notch",
            List.of(0.0));
    return factors.entrySet().stream()
        .filter(e -> e.getValue() instanceof String || edges.containsKey(e.getKey()))
        .map(
            e ->
                e.getKey()
                    + " "
                    + (e.getValue() instanceof Double value
                        ? among(value, edges.getOrDefault(e.getKey(), List.of()))
                        : e.getValue()))
        .toList();
  }

  private static String among(double value, List<Double> edges) {
    int above = Lists.filter(edges, edge -> value > edge).size();
    return above == edges.size()
        ? Text.fill("over %s", edges.get(above - 1))
        : above == 0
            ? Text.fill("%s or less", edges.get(0))
            : Text.fill("%s to %s", edges.get(above - 1), edges.get(above));
  }
}
