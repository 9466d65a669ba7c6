package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.internal.files.WholeFile;
import org.seisq.report.Figure;
import org.seisq.workflows.internal.outcome.CrossholeOutcome;
import org.seisq.workflows.internal.outcome.CrosswellOutcome;
import org.seisq.workflows.internal.outcome.DownholeOutcome;
import org.seisq.workflows.internal.outcome.LogOutcome;
import org.seisq.workflows.internal.outcome.Outcome;
import org.seisq.workflows.internal.outcome.PlanOutcome;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.ShotsOutcome;
import org.seisq.workflows.internal.outcome.SonicOutcome;
import org.seisq.workflows.internal.outcome.VspOutcome;

/**
 * An outcome as tables, words and figures.
 *
 * @param answer the table that is printed
 * @param results what goes under "results" in result.json
 * @param tables the CSV files by name
 * @param streams other files by name, made only as they are written
 * @param sections tables that the report shows after its figures, by heading
 */
public record Presentation(
    String command,
    String title,
    Provenance provenance,
    Table answer,
    Summary summary,
    List<Notice> notes,
    List<Notice> warnings,
    Map<String, Object> results,
    Map<String, Table> tables,
    Map<String, WholeFile.Content> streams,
    Map<String, Table> sections,
    List<Figure> figures,
    Optional<Editor> editor) {
  /** The layout of result.json. Raise it when a key changes meaning, and read the old one. */
  public static final int FORMAT_VERSION = 1;

  /** Presents one shot of many, whose check-shot times are found from all of them together. */
  public static Presentation ofShot(VspOutcome shot) {
    return VspLayout.of(
        shot, Optional.empty(), new Draft(shot.provenance(), UnaryOperator.identity()));
  }

  /** Presents an outcome, naming options with a wording that takes the library's methods. */
  public static Presentation of(Outcome outcome, UnaryOperator<String> wording) {
    Draft draft = new Draft(outcome.provenance(), wording);
    if (outcome instanceof VspOutcome vsp) {
      QLogLayout.describe(vsp.profiles().get(0), vsp.overburdenQ(), draft);
      return VspLayout.of(vsp, vsp.checkShots(), draft);
    }
    if (outcome instanceof DownholeOutcome downhole) {
      return DownholeLayout.of(downhole, draft);
    }
    if (outcome instanceof CrossholeOutcome crosshole) {
      return CrossholeLayout.of(crosshole, draft);
    }
    if (outcome instanceof SonicOutcome sonic) {
      return SonicLayout.of(sonic, draft);
    }
    if (outcome instanceof PlanOutcome plan) {
      return PlanLayout.of(plan, draft);
    }
    if (outcome instanceof LogOutcome log) {
      return LogLayout.of(log, draft);
    }
    if (outcome instanceof CrosswellOutcome crosswell) {
      return CrosswellLayout.of(crosswell, draft);
    }
    return ShotsLayout.of((ShotsOutcome) outcome, draft);
  }
}
