package org.seisq.cli;

import static org.seisq.cli.Converters.given;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Position;
import org.seisq.spectral.SpectrumShape;
import org.seisq.tomography.Grid;
import org.seisq.tomography.Solver;
import org.seisq.tomography.Tomography;
import org.seisq.workflows.CrosswellJob;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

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
final class CrosswellCommand implements Runnable {
  @Mixin Output output = new Output();

  @Option(
      names = "--cell",
      paramLabel = "M",
      description = "The cell size in metres. The default is the sensors' spacing.")
  @Nullable Double cell;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "blocky (default), smooth or sirt.")
  String solver = "blocky";

  @Option(
      names = "--strength",
      paramLabel = "X",
      description = "blocky and smooth: the regularisation. The default is chosen from the data.")
  @Nullable Double strength;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "sirt: run exactly so many, without the stopping rule.")
  @Nullable Integer iterations;

  @Option(
      names = "--relaxation",
      paramLabel = "X",
      description = "sirt: the share of each step taken (default 1).")
  @Nullable Double relaxation;

  @Option(
      names = "--grid",
      paramLabel = "X0,X1,Z0,Z1",
      description = "The grid's extent in metres, with x from the source well. Needs --cell.")
  @Nullable String grid;

  @Option(names = "--straight-rays", description = "Do not bend rays.")
  boolean straight;

  @Option(names = "--time-zero", description = "Solve for a delay common to all picks.")
  boolean timeZero;

  @Option(names = "--anisotropic", description = "Solve for horizontal and vertical velocity.")
  boolean anisotropic;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "An earlier survey: image the change since then. Repeatable.")
  List<Path> baseline = new ArrayList<>();

  @Option(
      names = "--radiation",
      paramLabel = "NAME",
      description =
          "Image amplitudes with a pattern: dipole (default for tables and radar) or uniform.")
  Tomography.@Nullable Radiation radiation;

  @Option(
      names = "--pick-error",
      paramLabel = "S",
      description = "Fit the picks to this standard error and no closer.")
  @Nullable Double pickError;

  @Option(
      names = "--source-centroid",
      paramLabel = "HZ",
      description = "A frequency, highest-received (as Quan took it) or solved (default).")
  @Nullable String source;

  @Option(
      names = "--shape",
      paramLabel = "NAME",
      description = "The spectrum: exact (default), gaussian, boxcar or triangular.")
  @Nullable SpectrumShape shape;

  @Option(
      names = "--variance",
      paramLabel = "HZ2",
      description = "A Gaussian spectrum's known variance.")
  @Nullable Double variance;

  @Option(
      names = "--bandwidth",
      paramLabel = "HZ",
      description = "A boxcar's or a triangle's known width.")
  @Nullable Double bandwidth;

  @Option(
      names = "--velocity-bounds",
      paramLabel = "LOW,HIGH",
      description = "Bounds on velocity in m/s.")
  Converters.@Nullable Range velocityBounds;

  @Option(names = "--inv-q-bounds", paramLabel = "LOW,HIGH", description = "Bounds on 1/Q.")
  Converters.@Nullable Range inverseQBounds;

  @Option(
      names = "--steepest-angle",
      paramLabel = "DEG",
      description = "Leave out rays steeper than this.")
  @Nullable Double steepest;

  @Option(
      names = "--source-deviation",
      paramLabel = "FILE",
      description = "The source well's deviation survey. --deviation is the receiver well's.")
  @Nullable Path sourceDeviation;

  @Option(
      names = "--source-kb",
      paramLabel = "M",
      converter = WellOptions.Length.class,
      description = "As --kb, for the source well.")
  @Nullable Double sourceKellyBushing;

  @Option(
      names = "--source-elevation",
      paramLabel = "M",
      converter = WellOptions.Length.class,
      description = "The ground's elevation at the source well, if it differs from --elevation.")
  @Nullable Double sourceGround;

  @Mixin TraceOptions traces = new TraceOptions();
  @Mixin ReaderOptions reading = new ReaderOptions();

  private enum Kind {
    BLOCKY,
    SMOOTH,
    SIRT
  }

  @Override
  public void run() {
    output.idleUnless(traces.well.ground != null, "without --elevation", "--source-elevation");
    Tomography t =
        Tomography.withDefaults()
            .withSolver(solver())
            .withCurvedRays(!straight)
            .withTimeZero(timeZero)
            .withAnisotropy(anisotropic);
    t = given(t, radiation, Tomography::withRadiation);
    t =
        given(
            given(t, cell, Tomography::withCell),
            grid,
            (method, text) -> method.withGrid(grid(text)));
    t =
        given(
            given(t, pickError, Tomography::withPickErrorSeconds),
            steepest,
            Tomography::withSteepestAngle);
    t =
        given(
            given(given(t, shape, Tomography::withShape), variance, Tomography::withVariance),
            bandwidth,
            Tomography::withBandwidthHz);
    t =
        given(
            t,
            velocityBounds,
            (method, range) -> method.withVelocityBounds(range.low(), range.high()));
    t =
        given(
            t,
            inverseQBounds,
            (method, range) -> method.withInverseQBounds(range.low(), range.high()));
    t =
        given(
            t,
            source,
            (method, text) ->
                Converters.parse(
                    output.spec,
                    "--source-centroid",
                    () ->
                        text.matches("[\\d.].*")
                            ? method.withSourceCentroid(Double.parseDouble(text))
                            : method.withSourceCentroid(
                                Converters.constant(Tomography.SourceCentroid.class, text))));
    CrosswellJob job = Seisq.crosswell(traces.files);
    output.deliver(
        "tomogram.csv rays.csv tomogram.vtk tomogram.png",
        traces
                .applyTo(
                    baseline.isEmpty() ? job : job.withBaseline(baseline.toArray(Path[]::new)),
                    reading)
                .withMethod(t)
                .withSourceWell(traces.well.like(sourceDeviation, sourceKellyBushing, sourceGround))
                .withProgress(output.progress())
            ::run);
  }

  private Solver solver() {
    Solver chosen =
        switch (Converters.parse(
            output.spec, "--solver", () -> Converters.constant(Kind.class, solver))) {
          case BLOCKY -> Solver.blocky();
          case SMOOTH -> Solver.smooth();
          case SIRT -> Solver.sirt();
        };
    return given(
        given(given(chosen, strength, Solver::withStrength), iterations, Solver::withIterations),
        relaxation,
        Solver::withRelaxation);
  }

  private Grid grid(String text) {
    double[] edges = Converters.parse(output.spec, "--grid", () -> Converters.numbers(text));
    if (edges.length != 4 || cell == null) {
      throw new ParameterException(
          output.spec.commandLine(), "--grid takes four numbers, and needs --cell");
    }
    return Grid.covering(Position.of(edges[0], edges[2]), Position.of(edges[1], edges[3]), cell);
  }
}
