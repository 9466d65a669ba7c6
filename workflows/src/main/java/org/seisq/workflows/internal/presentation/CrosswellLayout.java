package org.seisq.workflows.internal.presentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.seisq.core.Table;
import org.seisq.evidence.ImageFit;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.evidence.RayFits;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.TomogramFigures;
import org.seisq.tomography.Tomogram;
import org.seisq.workflows.internal.outcome.CrosswellOutcome;

/** A crosswell survey's report. */
final class CrosswellLayout {
  private CrosswellLayout() {}

  static Presentation of(CrosswellOutcome outcome, Draft draft) {
    Tomogram tomogram = outcome.tomogram();
    Cells cells = tomogram.evidence(Cells.class).orElseThrow();
    draft.results.putAll(tomogram.evidence(ImageFit.class).orElseThrow().named());
    draft.results.put("cell_m", cells.layout().size());
    draft.note("The grid is %s.", tomogram.grid());
    noteRange("a velocity in m/s", cells.velocity(), draft);
    noteRange("a 1/Q", cells.of(Cells.Quantity.INVERSE_Q).values(), draft);
    noteRange(
        "a ratio of horizontal to vertical velocity",
        cells.of(Cells.Quantity.RATIO).values(),
        draft);
    noteRange("an alpha in 1/m", cells.of(Cells.Quantity.ALPHA).values(), draft);

    tomogram.notes().forEach(note -> draft.note("%s", note));
    draft.warn(tomogram.notices());
    draft.tables.put("tomogram", tomogram.table());
    draft.tables.put("rays", tomogram.rays());
    tomogram.change().ifPresent(change -> draft.tables.put("change", change));
    draft.streams.put("tomogram.vtk", out -> TomogramVtk.write(cells, out));
    cells.quantities(true).forEach(q -> draft.note("%s", changed(cells, q)));
    draft.drawings.addAll(
        TomogramFigures.all(cells, tomogram.evidence(RayFits.class).orElseThrow()));
    return draft.finish(
        "crosswell",
        "Crosswell tomography of %s",
        Draft.withoutEmpty(tomogram.summary(), name -> false),
        summary(cells));
  }

  private static Summary summary(Cells cells) {
    List<String> names = new ArrayList<>();
    List<String> usual = new ArrayList<>();
    List<String> ranges = new ArrayList<>();
    BiConsumer<double[], DoubleFunction<String>> row =
        (values, words) -> {
          usual.add(words.apply(Stats.median(values)));
          ranges.add(words.apply(Vectors.min(values)) + " to " + words.apply(Vectors.max(values)));
        };
    names.add("Velocity (m/s)");
    row.accept(cells.velocity(), v -> Text.number(v, 4));
    for (Cells.Quantity q : cells.quantities(false)) {
      Cells.Ranged image = cells.of(q);
      // A cell whose interval allows no loss at all sets no end of the range.
      double[] known =
          Vectors.tabulate(
              image.values().length, j -> image.low()[j] > 0 ? image.values()[j] : Double.NaN);
      boolean loss = q == Cells.Quantity.INVERSE_Q;
      names.add(loss ? "Q" : q.label(""));
      if (Double.isNaN(Stats.median(known))) {
        usual.add("Not resolved");
        ranges.add("");
      } else {
        row.accept(
            loss ? Vectors.map(known, k -> 1 / k) : known,
            v -> Text.number(v, loss && v < 100 ? 2 : 3));
      }
    }
    return new Summary(
        cells.change().isPresent() ? List.of("change", "tomogram") : List.of("tomogram"),
        Stream.of(
                Lists.map(cells.quantities(true), q -> changed(cells, q)),
                Anomalies.of(cells),
                List.of(
                    "Do not interpret grey cells: few rays cross them, or their interval is wider"
                        + " than their value."))
            .flatMap(List::stream)
            .toList(),
        Table.empty()
            .with("Quantity", names)
            .with("Median of resolved cells", usual)
            .with("Their whole range", ranges),
        List.of("crosswell"));
  }

  private static String changed(Cells cells, Cells.Quantity quantity) {
    Cells.Ranged image = cells.of(quantity);
    double[] clear =
        Arrays.stream(
                Lists.indices(
                    image.values().length, j -> image.low()[j] > 0 || image.high()[j] < 0))
            .mapToDouble(j -> image.values()[j])
            .toArray();
    return clear.length == 0
        ? quantity.words() + ": none is found."
        : Text.fill(
            "%s: from %s to %s, in the %s cells whose interval excludes zero.",
            quantity.label(""),
            Text.number(Vectors.min(clear), 2),
            Text.number(Vectors.max(clear), 2),
            clear.length);
  }

  private static void noteRange(String quantity, double[] values, Draft draft) {
    if (!Double.isNaN(Stats.median(values))) {
      draft.note(
          "Nine cells in ten have %s from %s to %s.",
          quantity,
          Text.number(Stats.quantile(values, 0.05), 4),
          Text.number(Stats.quantile(values, 0.95), 4));
    }
  }
}
