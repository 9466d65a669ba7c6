package org.seisq.workflows.internal.presentation;

import org.seisq.internal.evidence.Cells;
import org.seisq.internal.evidence.ImageFit;
import org.seisq.internal.evidence.RayFits;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;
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
    draft.results.put("cell_m", cells.size());
    draft.note("The grid is %s.", tomogram.grid());
    noteRange("a velocity in m/s", cells.velocity(), draft);
    noteRange("a 1/Q", cells.inverseQ(), draft);
    tomogram.notes().forEach(note -> draft.note("%s", note));
    draft.warn(tomogram.notices());
    draft.tables.put("tomogram", tomogram.table());
    draft.tables.put("rays", tomogram.rays());
    draft.drawings.addAll(
        TomogramFigures.all(cells, tomogram.evidence(RayFits.class).orElseThrow()));
    return draft.finish(
        "crosswell",
        "Crosswell tomography of %s",
        Draft.withoutEmpty(tomogram.summary(), name -> false));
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
