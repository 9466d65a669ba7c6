package org.seisq.cli;

import java.nio.file.Path;
import java.util.List;
import org.seisq.workflows.Destination;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code seisq demo}. */
@Command(
    description =
        "Models a small noisy VSP, analyses it, and prints the estimate beside the truth.",
    footer = {"", "Example:", "  seisq demo --out out"})
final class DemoCommand extends Task {

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for demo.sgy and its analysis (default seisq-demo).")
  Path folder = Path.of("seisq-demo");

  DemoCommand() {
    super(List.of(), Destination.class);
  }

  @Override
  public void run() {
    print(Seisq.demo(destination(folder)));
    tell("Wrote " + folder.resolve("demo.sgy") + " and " + folder.resolve("report.html"));
  }
}
