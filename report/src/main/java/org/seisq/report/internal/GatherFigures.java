package org.seisq.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.evidence.Edits;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.signal.Window;

/** Figures of the traces, which show whether the right wave was followed. */
public final class GatherFigures {
  /** About the samples across a panel that print can show. */
  private static final int POINTS = 700;

  /** Fewer samples to a period than this would hide a pulse's shape. */
  private static final int PER_PERIOD = 8;

  /** With over this share of the traces left out, the whole record is drawn. */
  private static final double MANY_LEFT_OUT = 0.2;

  private GatherFigures() {}

  /** Returns the whole record as it came, for when no wave could be followed. */
  public static Drawing whole(Gather gather) {
    return new Drawing(
        "gather",
        "The whole record, with each trace scaled to itself and, in an image, the median across"
            + " traces taken out.",
        () -> {
          boolean placed =
              Stats.spacing(Vectors.each(gather.traces(), t -> t.receiver().depth())) > 0;
          ToDoubleFunction<Trace> place = t -> placed ? t.receiver().depth() : t.number();
          List<Trace> traces =
              TracePanel.some(
                  gather.traces().stream()
                      .filter(t -> !Double.isNaN(place.applyAsDouble(t)))
                      .sorted(Comparator.comparingDouble(place))
                      .toList(),
                  TracePanel.MOST_ROWS);
          Trace first = traces.get(0);
          int run = 1 + first.size() / POINTS;
          List<double[]> rows =
              Lists.map(
                  traces,
                  t ->
                      TracePanel.thinned(
                          t.samples(
                              (int) Math.round(t.indexAt(first.startSeconds())), first.size()),
                          run));
          if (rows.size() > TracePanel.MOST_WIGGLES) {
            double[] common =
                Vectors.tabulate(rows.get(0).length, i -> Stats.median(rows, x -> x[i]));
            rows.forEach(x -> Vectors.addScaled(x, common, -1));
          }
          double[] depths = Vectors.each(traces, place);
          double end = first.timeAt(rows.get(0).length * run);
          Scale time = Scale.time(end);
          double margin = 2 * Stats.spacing(depths);
          Panel panel =
              TracePanel.of(
                  time.label("Time"),
                  Lists.tabulate(
                      depths.length, i -> new TracePanel.Row(depths[i], rows.get(i), Palette.INK)),
                  first.startSeconds() / time.size(),
                  end / time.size(),
                  depths[0] - margin,
                  depths[depths.length - 1] + margin);
          panel.plot.getRangeAxis().setLabel(placed ? "Depth (m)" : "Trace");
          return Canvas.draw(720, 600, panel);
        });
  }

  /** Returns the traces with their picks and other waves, beside the flattened arrivals. */
  public static Drawing followed(DirectArrivals arrivals) {
    return new Drawing(
        "gather",
        "The conditioned traces, each scaled to itself, with the picks, the ends of the window and"
            + " any other waves seen. On the right the levels are lined up on their picks, where"
            + " the pulse should stand straight and only broaden away from the source.",
        () -> {
          List<Level> sensors =
              Lists.filter(arrivals.levels(), l -> !Double.isNaN(l.confidence() + l.depth()));
          double[] depths = Vectors.each(sensors, Level::depth);
          double margin = 2 * Stats.spacing(depths);
          double top = Vectors.min(depths) - margin;
          double bottom = Vectors.max(depths) + margin;
          Panel flat = flattened(arrivals, top, bottom);
          flat.plot.getRangeAxis().setVisible(false);
          return Canvas.draw(
              1000, 600, new double[] {0.7, 0.3}, record(arrivals, sensors, top, bottom), flat);
        });
  }

  private static Panel record(
      DirectArrivals arrivals, List<Level> sensors, double top, double bottom) {
    List<Level> used = arrivals.used();
    double[] depths = Vectors.each(used, Level::depth);
    double[] picks = Vectors.each(used, Level::pickSeconds);
    Window window = arrivals.window();
    List<TrackingSummary.Seen> others =
        arrivals.evidence(TrackingSummary.class).stream()
            .flatMap(t -> t.waves().stream().skip(1))
            .toList();
    List<Level> rejected = Lists.filter(sensors, l -> !l.isUsed());
    boolean whole = !others.isEmpty() || rejected.size() > MANY_LEFT_OUT * sensors.size();
    Trace first = used.get(0).trace();
    double from =
        Math.min(
            Vectors.min(picks) - window.leadSeconds(),
            whole
                ? first.startSeconds()
                : Math.max(first.startSeconds(), Vectors.min(picks) - window.lengthSeconds()));
    double to =
        Math.max(
            Vectors.max(picks) + window.lengthSeconds(),
            whole ? first.timeAt(first.size()) : Vectors.max(picks) + 2 * window.lengthSeconds());
    Scale time = Scale.time(to);
    Panel panel =
        TracePanel.of(
            time.label("Time"),
            rows(arrivals, sensors, level -> from, to - from),
            from / time.size(),
            to / time.size(),
            top,
            bottom);
    panel.points(
        "pick",
        time.of(picks),
        depths,
        Palette.series(sensors.size() > TracePanel.MOST_WIGGLES ? 5 : 0));
    List<Level> edited =
        arrivals
            .evidence(Edits.class)
            .map(edits -> Lists.filter(sensors, l -> edits.moveOf(l.number()) != 0))
            .orElse(List.of());
    if (!edited.isEmpty()) {
      panel.points(
          "edited pick",
          time.of(Vectors.each(edited, Level::pickSeconds)),
          Vectors.each(edited, Level::depth),
          Palette.series(1));
    }
    for (double end : new double[] {0, window.lengthSeconds()}) {
      panel.line(
          end == 0 ? "window" : "",
          time.of(Vectors.map(picks, v -> v - window.leadSeconds() + end)),
          depths,
          Palette.series(2),
          1);
    }
    List<String> names = new ArrayList<>();
    for (TrackingSummary.Seen other : others) {
      boolean fresh = !names.contains(other.name());
      if (fresh) {
        names.add(other.name());
      }
      panel.line(
          fresh ? other.name() : "",
          time.of(Vectors.each(other.times(), t -> t)),
          Vectors.each(other.depths(), z -> z),
          Palette.series(names.indexOf(other.name()) % 2 == 0 ? 1 : 3),
          1.2);
    }
    return rejected.isEmpty()
        ? panel
        : panel.points(
            "left out",
            Vectors.each(rejected, l -> (from + 0.01 * (to - from)) / time.size()),
            Vectors.each(rejected, Level::depth),
            Palette.ALERT);
  }

  private static Panel flattened(DirectArrivals arrivals, double top, double bottom) {
    double lead = arrivals.window().leadSeconds();
    double length = arrivals.window().lengthSeconds();
    Scale time = Scale.time(length);
    // An image would have gaps between stacks, so it shows their channels.
    List<Level> shown =
        arrivals.used().size() > TracePanel.MOST_WIGGLES
            ? Lists.filter(arrivals.levels(), Level::isUsed)
            : arrivals.used();
    return TracePanel.of(
            time.label("Time from pick"),
            rows(arrivals, shown, level -> level.pickSeconds() - lead, length),
            -lead / time.size(),
            (length - lead) / time.size(),
            top,
            bottom)
        .zeroLine();
  }

  private static List<TracePanel.Row> rows(
      DirectArrivals arrivals, List<Level> levels, ToDoubleFunction<Level> from, double seconds) {
    double period = arrivals.periodSeconds() / arrivals.intervalSeconds();
    int count = Math.max(2, (int) (seconds / arrivals.intervalSeconds()));
    int run =
        (int)
            Math.max(
                1,
                Math.max(
                    count / (4.0 * POINTS),
                    Math.min((double) count / POINTS * 2, period / PER_PERIOD)));
    List<Level> drawn = TracePanel.some(levels, TracePanel.MOST_ROWS);
    // A fibre's hiss would hide the wave, so an image is smoothed to the pulse's band.
    int half = drawn.size() > TracePanel.MOST_WIGGLES ? (int) (period / run / 6) : 0;
    return Parallel.map(
        drawn.size(),
        i -> {
          Level level = drawn.get(i);
          return new TracePanel.Row(
              level.depth(),
              Samples.runningMean(
                  TracePanel.thinned(level.samples(from.applyAsDouble(level), count), run), half),
              level.isUsed() ? Palette.INK : Palette.ALERT);
        });
  }
}
