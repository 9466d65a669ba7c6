package org.seisq.workflows;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seisq.core.Table;
import org.seisq.internal.checks.Require;
import org.seisq.report.Figure;

/**
 * What any job gives: an answer to print, warnings, tables, figures, and all of them written to a
 * folder. Results are immutable.
 */
public abstract sealed class Result permits ProfileResult, LogResult, CrosswellResult, ShotsResult {
  private final Contents contents;

  Result(Contents contents) {
    this.contents = contents;
  }

  /** Returns what the user should know before trusting the answer. */
  public List<String> warnings() {
    return List.copyOf(contents.warnings);
  }

  /** Returns the tables by the names that their CSV files take. */
  public Map<String, Table> tables() {
    return Collections.unmodifiableMap(contents.tables);
  }

  /** Returns one table by name, such as {@code profile}. */
  public Table table(String name) {
    return Optional.ofNullable(contents.tables.get(name))
        .orElseThrow(
            () ->
                Require.refusal(
                    "There is no table %s; there are %s.", name, contents.tables.keySet()));
  }

  /** Returns the figures, in the report's order. */
  public List<Figure> figures() {
    return List.copyOf(contents.figures);
  }

  /** Returns one figure by name, such as {@code profile}. */
  public Figure figure(String name) {
    return contents.figures.stream()
        .filter(f -> f.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Require.refusal(
                    "There is no figure %s; there are %s.",
                    name, contents.figures.stream().map(Figure::name).toList()));
  }

  /**
   * Writes the tables as CSV, the figures as PNG, {@code report.html} and {@code result.json},
   * making the folder if need be. Earlier files are replaced only once all the new ones are ready.
   */
  public void writeTo(Path folder) {
    new Outputs(contents).writeTo(folder);
  }

  /** Returns the answer as a readable table, with notes on how it was reached. */
  @Override
  public String toString() {
    return contents.answer + "\n\n" + String.join("\n", contents.notes);
  }
}
