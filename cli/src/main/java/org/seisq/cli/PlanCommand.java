package org.seisq.cli;

import java.nio.file.Path;
import java.util.List;
import org.seisq.workflows.PlanJob;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "The intervals that a VSP would give, before it is shot.",
    footer = {
      "",
      "Examples:",
      "  seisq plan --model model.csv --levels 200,1400,15 --frequency 50 --snr 30 --out plan",
      "  seisq plan --model well.las --q 60 --levels 900,2400,15 --frequency 40 --like out"
    })
final class PlanCommand extends Analysis {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE",
      description =
          "A table of top_m, bottom_m, velocity_m_s and q, an earlier result, or a well log.")
  Path model = Path.of("");

  PlanCommand() {
    super(List.of(), PlanJob.class);
  }

  @Override
  String files() {
    return "profile.csv what-helps.csv profile.png";
  }

  @Override
  Result analyse() {
    return set(Seisq.plan(model)).run();
  }
}
