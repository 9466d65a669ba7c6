package org.seisq.testkit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.estimate.QEstimator;
import org.seisq.model.KnownVsp;
import org.seisq.model.RandomVsp;

/** Sets a method beside the others on the scoreboard's population. */
public final class Ranking {
  private Ranking() {}

  /**
   * Runs a method, and every registered one, on the population's first surveys. The built-in
   * methods are registered wherever {@code seisq-spectral} or {@code seisq-timedomain} is a
   * dependency.
   *
   * <p>Returns a row for each method, the least {@code median_error} in 1/Q first. It also has
   * {@code over_bound}, which is that error over the median that the Cramér–Rao bound allows;
   * {@code rms_error}; {@code median_half_width}; {@code coverage}; and {@code answered}, the share
   * of layers that got a number.
   */
  public static Table of(QEstimator<DirectArrivals> method, int draws) {
    if (draws < 1) {
      throw new SeisqException("A ranking needs at least one draw.");
    }
    List<QEstimator<DirectArrivals>> methods =
        Stream.concat(
                Stream.of(method),
                QEstimator.discover(DirectArrivals.class).stream()
                    .filter(other -> !other.name().equals(method.name())))
            .toList();
    List<Tally> tallies = methods.stream().map(m -> new Tally()).toList();
    List<Double> bounds = new ArrayList<>();
    for (int seed = 0; seed < draws; seed++) {
      KnownVsp known = RandomVsp.drawn(seed).model();
      bounds.addAll(known.bounds());
      Supplier<DirectArrivals> arrivals = conditioned(known.gather());
      for (int m = 0; m < methods.size(); m++) {
        QEstimator<DirectArrivals> one = methods.get(m);
        tallies
            .get(m)
            .add(
                () -> one.estimate(arrivals.get(), known.layers()),
                known.inverseQ().stream().mapToDouble(q -> q).toArray());
      }
    }
    // Half of a normal error's values lie within 0.6745 of its deviation.
    double least = 0.6745 * Tally.median(bounds.stream().mapToDouble(b -> b));
    List<Integer> order =
        IntStream.range(0, methods.size())
            .boxed()
            .sorted(Comparator.comparingDouble(m -> tallies.get(m).medianError()))
            .toList();
    Function<ToDoubleFunction<Tally>, double[]> column =
        figure -> order.stream().map(tallies::get).mapToDouble(figure).toArray();
    return Table.empty()
        .with("method", order.stream().map(m -> methods.get(m).name()).toList())
        .with("median_error", column.apply(Tally::medianError))
        .with("over_bound", column.apply(t -> t.medianError() / least))
        .with("rms_error", column.apply(Tally::rmsError))
        .with("median_half_width", column.apply(Tally::medianHalfWidth))
        .with("coverage", column.apply(Tally::coverage))
        .with("answered", column.apply(Tally::shareAnswered));
  }

  /** Conditions once, and repeats any refusal to each method. */
  private static Supplier<DirectArrivals> conditioned(Gather gather) {
    try {
      DirectArrivals arrivals = Conditioning.withDefaults().apply(gather);
      return () -> arrivals;
    } catch (SeisqException refused) {
      return () -> {
        throw refused;
      };
    }
  }
}
