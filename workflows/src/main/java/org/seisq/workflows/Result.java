package org.seisq.workflows;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lazy;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.report.Figure;
import org.seisq.workflows.internal.outcome.Outcome;
import org.seisq.workflows.internal.presentation.Outputs;
import org.seisq.workflows.internal.presentation.Presentation;

/**
 * What any job gives: an answer to print, warnings, tables, figures, and all of them written to a
 * folder.
 *
 * <p>Tables are in SI units, which end their columns' names. Results are immutable, and two are
 * equal if they have the same inputs, settings, tables and warnings.
 */
public sealed class Result
    permits ProfileResult,
        LogResult,
        CrosswellResult,
        CrossholeResult,
        ShotsResult,
        SonicResult,
        PlanResult {
  final Outcome outcome;

  // Laid out when first asked for, since many callers want only the numbers.
  private final Supplier<Presentation> presentation;

  Result(Outcome outcome) {
    this(outcome, UnaryOperator.identity());
  }

  private Result(Outcome outcome, UnaryOperator<String> wording) {
    this.outcome = outcome;
    presentation = Lazy.of(() -> Presentation.of(outcome, wording));
  }

  /**
   * Returns this result with options named another way in its warnings, notes and files.
   *
   * @param wording as for {@link Notice#worded}
   */
  public final Result withWording(UnaryOperator<String> wording) {
    return new Result(outcome, wording);
  }

  /** Returns what the user should know before trusting the answer. */
  public List<String> warnings() {
    return Text.each(notices());
  }

  /** Returns the warnings as values, each with its cause and remedy. */
  public List<Notice> notices() {
    return presentation.get().warnings();
  }

  /** Returns how the answer was reached, with routine work such as hum removed. */
  public List<Notice> notes() {
    return presentation.get().notes();
  }

  /** Returns the tables by the names that their CSV files take. */
  public Map<String, Table> tables() {
    return presentation.get().tables();
  }

  /**
   * Returns one table by name, such as {@code profile}.
   *
   * @throws SeisqException if there is no such table, listing those that there are
   */
  public Table table(String name) {
    return Optional.ofNullable(tables().get(name))
        .orElseThrow(
            () -> Require.refusal("There is no table %s; there are %s.", name, tables().keySet()));
  }

  /** Returns the figures. */
  public List<Figure> figures() {
    return presentation.get().figures();
  }

  /**
   * Returns one figure by name, such as {@code profile}.
   *
   * @throws SeisqException if there is no such figure, listing those that there are
   */
  public Figure figure(String name) {
    return figures().stream()
        .filter(f -> f.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Require.refusal(
                    "There is no figure %s; there are %s.",
                    name, Lists.map(figures(), Figure::name)));
  }

  /**
   * Writes the tables as CSV, the figures as PNG, {@code report.html}, {@code editor.html} and
   * {@code result.json}, making the folder if need be. Earlier files are replaced only once all the
   * new ones are ready.
   *
   * @throws SeisqException if a file cannot be written, or one in the way is protected by the rule
   *     of {@link Destination}
   */
  public void writeTo(Path folder) {
    writeTo(Destination.of(folder));
  }

  /**
   * Writes the same files to a destination, and returns the warnings that only writing gives, such
   * as that there are no fonts to draw with.
   *
   * @param command the words of a command that repeats the run, for the report; may be empty
   * @throws SeisqException if a file cannot be written or replaced
   */
  public final List<Notice> writeTo(Destination folder, String... command) {
    Destination sparing = folder.withInputs(outcome.provenance().inputs());
    Outputs outputs =
        Outputs.of(presentation.get(), folder.path(), List.of(command), sparing.inputs());
    return Lists.joined(outputs.warnings(), sparing.write(outputs.files(), outputs.record()));
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Result that
        && outcome.provenance().equals(that.outcome.provenance())
        && tables().equals(that.tables())
        && notices().equals(that.notices());
  }

  @Override
  public final int hashCode() {
    return tables().hashCode();
  }

  /** Returns the answer as a readable table, with notes on how it was reached. */
  @Override
  public String toString() {
    return presentation.get().answer()
        + "\n\n"
        + String.join("\n", Text.each(presentation.get().notes()));
  }
}
