package org.seisq.report.internal;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.evidence.RayFits;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** Figures of a crosswell survey's images. */
public final class TomogramFigures {
  /** A cell with under this share of the usual length of ray is poorly known. */
  private static final double FEW_RAYS = 0.1;

  private static final int SLICES = 3;

  private final Cells cells;
  private final List<Cells.Quantity> imaged;
  private final IntPredicate sparse;

  private TomogramFigures(Cells cells) {
    this.cells = cells;
    imaged = cells.quantities(false);
    double few =
        FEW_RAYS * Stats.median(Arrays.stream(cells.coverage()).filter(c -> c > 0).toArray());
    // Most cubes lie between the panels, so only their intervals can grey them.
    sparse = j -> cells.layout().planes() == 1 && cells.coverage()[j] < few;
  }

  /** Returns the images, their resolution, the data as Quan charts them, and the residuals. */
  public static List<Drawing> all(Cells cells, RayFits fits) {
    TomogramFigures of = new TomogramFigures(cells);
    List<RayFits.Fit> rays = Lists.filter(fits.rays(), ray -> ray.reason().isEmpty());
    List<Slice> panels = Slice.panels(cells.layout(), rays);
    List<Drawing> drawings = new ArrayList<>();
    for (int k = 0; k < panels.size(); k++) {
      drawings.addAll(of.images(panels.get(k), k == 0 ? "" : "-" + (k + 1)));
    }
    if (cells.layout().planes() > 1) {
      drawings.addAll(of.levels());
    }
    Slice first = panels.get(0);
    drawings.add(
        new Drawing(
            "resolution",
            "Ray coverage, a checkerboard, and what these rays and this solver recover of it"
                + " without noise. Trust shapes only where the squares come back.",
            () -> of.resolution(first)));
    drawings.addAll(RayFigures.all(rays, cells.layout().planes() == 1));
    List<Cells.Quantity> ranged = Lists.joined(of.imaged, cells.quantities(true));
    for (Cells.Quantity q : ranged) {
      drawings.add(
          new Drawing(
              q == ranged.get(0) ? "intervals" : "intervals-" + Text.label(q),
              q.words()
                  + where(first)
                  + ": the ends of each cell's 95% interval in the same colours, and half its"
                  + " width. Two cells differ if their intervals do not overlap.",
              () -> of.intervals(first, q)));
    }
    return List.copyOf(drawings);
  }

  private static String where(Slice slice) {
    return slice.name().isEmpty() ? "" : ", " + slice.name();
  }

  private List<Drawing> images(Slice slice, String number) {
    List<Cells.Quantity> changes = cells.quantities(true);
    Drawing images =
        new Drawing(
            "tomogram" + number,
            "The images"
                + where(slice)
                + ", at true aspect. Poorly known cells are grey, and those that the rays say"
                + " nothing of are blank.",
            () ->
                Canvas.drawTrueAspect(
                    Stream.concat(
                            Stream.of(velocity(slice)), imaged.stream().map(q -> image(slice, q)))
                        .toArray(Panel[]::new)));
    return changes.isEmpty()
        ? List.of(images)
        : List.of(
            images,
            new Drawing(
                "change" + number,
                "The change since the baseline"
                    + where(slice)
                    + ". Cells whose interval includes no change are grey.",
                () ->
                    Canvas.drawTrueAspect(
                        changes.stream().map(q -> image(slice, q)).toArray(Panel[]::new))));
  }

  private List<Drawing> levels() {
    List<Slice> levels =
        Lists.tabulate(
            SLICES,
            k -> Slice.level(cells.layout(), (k + 1) * cells.layout().rows() / (SLICES + 1)));
    BiFunction<String, Function<Slice, Panel>, Drawing> drawing =
        (name, panel) ->
            new Drawing(
                "slices-" + name,
                "Depth slices "
                    + String.join(", ", Lists.map(levels, Slice::name))
                    + ". Between the panels no ray passes, and values are interpolated.",
                () -> Canvas.drawTrueAspect(levels.stream().map(panel).toArray(Panel[]::new)));
    return Lists.joined(
        List.of(drawing.apply("velocity", slice -> velocity(slice))),
        Lists.map(
            Lists.joined(imaged, cells.quantities(true)),
            q -> drawing.apply(Text.label(q), slice -> image(slice, q))));
  }

  private Panel velocity(Slice slice) {
    Scale speed = Scale.velocity(Stats.median(cells.velocity()));
    String label =
        speed.label(imaged.contains(Cells.Quantity.RATIO) ? "Vertical velocity" : "Velocity");
    double[] values = speed.of(cells.velocity());
    return slice
        .of(label, values, cells.layout().size(), sparse, values)
        .reads(slice.reading(label, Reading.bare(values), cells.layout().size(), 0));
  }

  private Panel image(Slice slice, Cells.Quantity quantity) {
    Cells.Ranged image = cells.of(quantity);
    double typical = Stats.median(Vectors.map(image.values(), Math::abs));
    IntPredicate vague =
        quantity.isChange()
            ? j -> image.low()[j] <= 0 && image.high()[j] >= 0
            : j ->
                image.high()[j] - image.low()[j] > Math.max(typical, Math.abs(image.values()[j]));
    return slice
        .of(
            quantity.label(""),
            image.values(),
            cells.layout().size(),
            sparse.or(vague),
            image.values())
        .reads(
            slice.reading(
                quantity.label("").replace(" (dimensionless)", ""),
                image,
                cells.layout().size(),
                quantity == Cells.Quantity.INVERSE_Q ? 1 : 0));
  }

  private Panel plain(Slice slice, String label, double[] values) {
    return slice.of(label, values, cells.layout().size(), j -> false, values);
  }

  private BufferedImage intervals(Slice slice, Cells.Quantity quantity) {
    Cells.Ranged image = cells.of(quantity);
    double[] both =
        DoubleStream.concat(Arrays.stream(image.low()), Arrays.stream(image.high())).toArray();
    return Canvas.drawTrueAspect(
        slice.of(quantity.label("Low end: "), image.low(), cells.layout().size(), j -> false, both),
        slice.of(
            quantity.label("High end: "), image.high(), cells.layout().size(), j -> false, both),
        plain(
            slice,
            quantity.label("Half-width: "),
            Vectors.tabulate(image.low().length, j -> (image.high()[j] - image.low()[j]) / 2)));
  }

  private BufferedImage resolution(Slice slice) {
    return Canvas.drawTrueAspect(
        plain(
            slice,
            "Ray length (cells)",
            Vectors.map(cells.coverage(), c -> c > 0 ? c : Double.NaN)),
        plain(slice, "Checkerboard (ratio)", cells.checkerboard()),
        plain(slice, "Recovered (ratio)", cells.recovered()));
  }
}
