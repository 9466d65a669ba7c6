package org.seisq.workflows.internal.presentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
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
    double[] loss = cells.of(Cells.Quantity.INVERSE_Q).values();
    List<String> names = new ArrayList<>(List.of("Velocity"));
    List<String> ranges =
        new ArrayList<>(
            List.of(
                Text.fill(
                    "%s to %s m/s",
                    Text.number(Stats.quantile(cells.velocity(), 0.05), 4),
                    Text.number(Stats.quantile(cells.velocity(), 0.95), 4))));
    if (!Double.isNaN(Stats.median(loss))) {
      names.add("Q, with the median and the range");
      ranges.add(
          Summary.q(
              new InverseQ(
                  Stats.median(loss), Stats.quantile(loss, 0.05), Stats.quantile(loss, 0.95))));
    }
    for (Cells.Quantity q :
        Lists.filter(cells.quantities(false), q -> q != Cells.Quantity.INVERSE_Q)) {
      double[] values = cells.of(q).values();
      names.add(q.label(""));
      ranges.add(
          Text.number(Stats.quantile(values, 0.05), 3)
              + " to "
              + Text.number(Stats.quantile(values, 0.95), 3));
    }
    return new Summary(
        cells.change().isPresent() ? List.of("change", "tomogram") : List.of("tomogram"),
        Lists.joined(
            Lists.map(cells.quantities(true), q -> changed(cells, q)),
            List.of(
                "Do not interpret grey cells: few rays cross them, or their interval is wider than"
                    + " their value.")),
        Table.empty().with("Quantity", names).with("Nine cells in ten", ranges),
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
