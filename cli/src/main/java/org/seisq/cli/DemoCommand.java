package org.seisq.cli;

import java.nio.file.Path;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code seisq demo}. */
@Command(
    description =
        "Models a small noisy VSP, analyses it, and prints the estimate beside the truth.",
    footer = {"", "Example:", "  seisq demo --out out"})
final class DemoCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for demo.sgy and its analysis (default seisq-demo).")
  Path folder = Path.of("seisq-demo");

  @Mixin Writing writing = new Writing();

  @Override
  public void run() {
    spec.commandLine().getOut().println(Seisq.demo(writing.to(folder)));
    spec.commandLine()
        .getErr()
        .println("Wrote " + folder.resolve("demo.sgy") + " and " + folder.resolve("report.html"));
  }
}
