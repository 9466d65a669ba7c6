package org.seisq.workflows.internal.input;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** What is plainly wrong with the sensors' positions, before any wave is looked at. */
public final class Siting {
  /** No borehole is deeper, so a greater depth has a wrong scale. */
  static final double DEEPEST = 15_000;

  private Siting() {}

  /** Returns the traces that are of sensors in the well. */
  public static List<Trace> sensors(List<Trace> traces) {
    return Lists.filter(
        traces,
        t ->
            t.component() != Component.MONITOR
                && t.component() != Component.AUXILIARY
                && t.component() != Component.DEAD);
  }

  /** Tells whether all of some places are at x = y = 0, as they are when a file leaves them out. */
  static boolean unplaced(List<Trace> sensors, Function<Trace, Position> place) {
    return sensors.stream().map(place).allMatch(p -> p.x() == 0 && p.y() == 0);
  }

  /** Returns the fault as a sentence without its full stop, if there is one. */
  static Optional<String> fault(List<Trace> sensors) {
    if (sensors.isEmpty()) {
      return Optional.empty();
    }
    double[] depths = Vectors.each(sensors, t -> t.receiver().depth());
    double low = Vectors.min(depths);
    double high = Vectors.max(depths);
    if (!(high > low)) {
      double[] x = Vectors.each(sensors, t -> t.receiver().x());
      return Optional.of(
          (Double.isFinite(high) && high != 0
                  ? Text.fill("Every receiver has the same depth, %s m", high)
                  : "The traces have no receiver depths")
              + (Vectors.max(x) > Vectors.min(x)
                  ? Text.fill(
                      ", but their x varies from %s to %s m and may be the depth",
                      Vectors.min(x), Vectors.max(x))
                  : ""));
    }
    if (Stats.median(depths) < 0 || high > DEEPEST) {
      return Optional.of(Text.fill("Receiver depths of %s to %s m are implausible", low, high));
    }
    if (Stats.median(sensors, t -> t.source().offsetTo(t.receiver())) > 3 * DEEPEST) {
      return Optional.of(
          "The source is implausibly far from the receivers, since "
              + (unplaced(sensors, Trace::receiver)
                  ? "the receiver x and y are zero while the source's are set"
                  : unplaced(sensors, Trace::source)
                      ? "the source x and y are zero while the receivers' are set"
                      : "a coordinate is missing or mis-scaled"));
    }
    return Optional.empty();
  }

  /** Returns a gather without its y, if that is only the height which its depths already give. */
  static Gather withoutHeight(Gather gather) {
    double[] sums =
        gather.traces().stream()
            .flatMap(t -> Stream.of(t.receiver(), t.source()))
            .mapToDouble(p -> p.y() + p.depth())
            .toArray();
    double span = Stats.deviation(Vectors.each(gather.traces(), t -> t.receiver().depth()));
    UnaryOperator<Position> flat = p -> new Position(p.x(), 0, p.depth());
    return Stats.deviation(sums) < 1e-4 * span
        ? gather
            .map(t -> t.withReceiver(flat.apply(t.receiver())).withSource(flat.apply(t.source())))
            .withNotices(
                List.of(
                    Notice.of(
                        "#height-in-y: Every y falls by exactly as much as its depth grows, so y"
                            + " was taken for the height, as 2-D modellers write it; [for a hole at"
                            + " 45 degrees, give it with {Well.withDeviation}].")))
        : gather;
  }
}
