package org.seisq.cli;

import static org.seisq.cli.Converters.given;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Position;
import org.seisq.tomography.Grid;
import org.seisq.tomography.Solver;
import org.seisq.tomography.Tomography;
import org.seisq.workflows.CrosswellJob;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.Well;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seisq crosswell}. */
@Command(
    description = "Velocity and Q images between wells, from waveforms or CSV tables of rays.",
    footer = {
      "",
      "Examples:",
      "  seisq crosswell panel.sgy --cell 3 --out out",
      "  seisq crosswell panel.sgy --solver sirt --inv-q-bounds 0,0.1 --out out",
      "  seisq crosswell times.csv --pick-error 0.8e-9 --out out"
    })
final class CrosswellCommand extends Analysis {

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "blocky (default), smooth or sirt.")
  String solver = "blocky";

  @Option(
      names = "--grid",
      paramLabel = "X0,X1,Z0,Z1",
      description = "The grid's extent in metres, with x from the source well. Needs --cell.")
  @Nullable String grid;

  @Option(
      names = "--source-deviation",
      paramLabel = "FILE",
      description = "The source well's deviation survey. --deviation is the receiver well's.")
  @Nullable Path sourceDeviation;

  @Option(names = "--source-kb", paramLabel = "M", description = "As --kb, for the source well.")
  @Nullable String sourceKellyBushing;

  @Option(
      names = "--source-elevation",
      paramLabel = "M",
      description = "The ground's elevation at the source well, if it differs from --elevation.")
  @Nullable String sourceGround;

  @Mixin TraceOptions traces = new TraceOptions();

  private enum Kind {
    BLOCKY,
    SMOOTH,
    SIRT
  }

  CrosswellCommand() {
    super(TraceOptions.OFFERING, CrosswellJob.class, Tomography.class, Solver.class);
  }

  @Override
  String files() {
    return "tomogram.csv rays.csv tomogram.vtk tomogram.png";
  }

  @Override
  Result analyse() {
    if (traces.hasBothWaves()) {
      throw misuse("--wave takes one wave here");
    }
    idleUnless(
        !text("--elevation").isEmpty(), "without --elevation", List.of("--source-elevation"));
    Solver chosen =
        switch (Converters.parse(spec, "--solver", () -> Converters.constant(Kind.class, solver))) {
          case BLOCKY -> Solver.blocky();
          case SMOOTH -> Solver.smooth();
          case SIRT -> Solver.sirt();
        };
    Well source =
        given(
            Flags.set(spec, Well.vertical(), flag -> flag.matches("--(sea-floor|well-units)")),
            sourceDeviation,
            Well::withDeviation);
    source =
        Converters.parsed(
            spec,
            "--source-kb",
            source,
            sourceKellyBushing,
            (w, text) -> w.withKellyBushing(Converters.metres(text)));
    source =
        Converters.parsed(
            spec,
            "--source-elevation",
            source,
            sourceGround,
            (w, text) -> w.withGroundElevation(Converters.metres(text)));
    return traces
        .applyTo(Seisq.crosswell(traces.files))
        .withMethod(
            Converters.parsed(
                spec,
                "--grid",
                set(Tomography.withDefaults()).withSolver(set(chosen)),
                grid,
                (method, text) -> method.withGrid(grid(text))))
        .withSourceWell(source)
        .run();
  }

  private Grid grid(String corners) {
    double[] edges = Converters.numbers(corners);
    if (edges.length != 4 || text("--cell").isEmpty()) {
      throw misuse("--grid takes four numbers, and needs --cell");
    }
    return Grid.covering(
        Position.of(edges[0], edges[2]),
        Position.of(edges[1], edges[3]),
        Converters.metres(text("--cell")));
  }
}
