package org.seisq.workflows;

import java.util.List;
import org.seisq.core.Table;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.internal.TomogramFigures;
import org.seisq.tomography.Tomogram;

/** What a crosswell job found. Its tables are {@code tomogram} and {@code rays}. */
public final class CrosswellResult extends Result {
  private final Tomogram tomogram;

  CrosswellResult(Contents contents, Tomogram tomogram) {
    super(fill(contents, tomogram));
    this.tomogram = tomogram;
  }

  private static Contents fill(Contents contents, Tomogram tomogram) {
    Table summary = tomogram.summary();
    contents.answer =
        summary.select(
            summary.names().stream()
                .filter(name -> !Double.isNaN(summary.numbers(name)[0]))
                .toArray(String[]::new));
    summary.names().forEach(name -> contents.results.put(name, summary.numbers(name)[0]));
    contents.results.put("cell_m", tomogram.grid().cell());
    contents.notes.add("The grid is " + tomogram.grid() + ".");
    for (String column : List.of("velocity_m_s", "inv_q")) {
      double[] values = tomogram.table().numbers(column);
      if (!Double.isNaN(Stats.median(values))) {
        contents.notes.add(
            Text.fill(
                "Nine cells in ten have %s from %s to %s.",
                column.equals("inv_q") ? "a 1/Q" : "a velocity in m/s",
                Text.number(Stats.quantile(values, 0.05), 4),
                Text.number(Stats.quantile(values, 0.95), 4)));
      }
    }
    contents.notes.addAll(tomogram.notes());
    contents.warnings.addAll(tomogram.warnings());
    contents.tables.put("tomogram", tomogram.table());
    contents.tables.put("rays", tomogram.rays());
    contents.figures.addAll(
        TomogramFigures.all(tomogram.table(), tomogram.grid().cell(), tomogram.rays()));
    return contents;
  }

  /** Returns the images. */
  public Tomogram tomogram() {
    return tomogram;
  }
}
