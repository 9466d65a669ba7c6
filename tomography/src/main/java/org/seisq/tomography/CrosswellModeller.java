package org.seisq.tomography;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.model.ConstantQ;
import org.seisq.model.Wavelet;

/**
 * Models a crosswell survey's direct waves along curved rays, to test a design before it is shot.
 * Wells may deviate within the plane y = 0.
 *
 * <p>Each trace is the source pulse, delayed and absorbed along its ray and divided by the ray's
 * length. There are no reflections or head waves, so do not use it to judge sharp beds.
 */
public final class CrosswellModeller extends Value {
  private static final int CELLS_ACROSS = 80;

  private static final Option<List<Position>> SOURCES = Option.of(well(0, 500, 4, 25));
  private static final Option<List<Position>> RECEIVERS = Option.of(well(60, 500, 4, 25));
  private static final Option<Wavelet> WAVELET = Option.of(Wavelet.gaussian(1000, 250));
  private static final Option<Integer> SAMPLES = Option.of(512);
  private static final Option<Double> INTERVAL = Option.of(1.25e-4);

  private final Settings settings;

  private CrosswellModeller(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns 25 sources and receivers 4 m apart from 500 m, in wells 60 m apart, at 1000 Hz. */
  public static CrosswellModeller withDefaults() {
    return new CrosswellModeller(Settings.DEFAULTS);
  }

  /** Returns evenly spaced places in a vertical well, in metres. */
  public static List<Position> well(double x, double firstDepth, double spacing, int count) {
    return Lists.tabulate(count, i -> Position.of(x, firstDepth + i * spacing));
  }

  /** Returns this with other sources. */
  public CrosswellModeller withSources(List<Position> places) {
    return new CrosswellModeller(settings.with(SOURCES, List.copyOf(places)));
  }

  /** Returns this with other receivers. */
  public CrosswellModeller withReceivers(List<Position> places) {
    return new CrosswellModeller(settings.with(RECEIVERS, List.copyOf(places)));
  }

  /** Returns this with another source pulse. */
  public CrosswellModeller withWavelet(Wavelet wavelet) {
    return new CrosswellModeller(settings.with(WAVELET, wavelet));
  }

  /**
   * Returns this with another record length and sample interval.
   *
   * @throws SeisqException if the number of samples is under 2, or the sample interval is not a
   *     positive number
   */
  public CrosswellModeller withSampling(int count, double intervalSeconds) {
    return new CrosswellModeller(
        settings
            .with(SAMPLES, Require.atLeast(count, 2, "number of samples"))
            .with(INTERVAL, Require.positive(intervalSeconds, "sample interval")));
  }

  /**
   * Returns a trace for every source and receiver, without noise, given velocity and 1/Q as
   * functions of x and depth.
   *
   * @throws SeisqException if the wells coincide, or an arrival comes after the record ends
   */
  public Gather model(DoubleBinaryOperator velocity, DoubleBinaryOperator inverseQ) {
    List<Position> places = Lists.joined(settings.get(SOURCES), settings.get(RECEIVERS));
    double[] x = Vectors.each(places, Position::x);
    Require.that(
        !settings.get(SOURCES).isEmpty()
            && Vectors.max(x) > Vectors.min(x)
            && Collections.disjoint(settings.get(SOURCES), settings.get(RECEIVERS)),
        "The source and receiver wells coincide, so there is no plane to model.");
    Grid grid =
        Grid.around(
            Lists.map(places, p -> Position.of(p.x(), p.depth())),
            (Vectors.max(x) - Vectors.min(x)) / CELLS_ACROSS);
    double[] slowness =
        Vectors.tabulate(
            grid.size(),
            j ->
                1
                    / Require.positive(
                        velocity.applyAsDouble(grid.centre(j).x(), grid.centre(j).depth()),
                        "velocity"));
    double[] loss =
        Vectors.tabulate(
            grid.size(),
            j -> slowness[j] * inverseQ.applyAsDouble(grid.centre(j).x(), grid.centre(j).depth()));
    RayTracer tracer = new RayTracer(grid, slowness, true);
    int receivers = settings.get(RECEIVERS).size();
    return Gather.of(
        Parallel.map(
            settings.get(SOURCES).size() * receivers,
            i -> {
              Position source = settings.get(SOURCES).get(i / receivers);
              Position receiver = settings.get(RECEIVERS).get(i % receivers);
              Ray ray = tracer.trace(source, receiver);
              Require.that(
                  ray.seconds() < settings.get(SAMPLES) * settings.get(INTERVAL),
                  "An arrival at %s s comes after the record ends; [model more samples].",
                  ray.seconds());
              double tStar =
                  Vectors.dot(
                      ray.lengths(),
                      Vectors.tabulate(ray.cells().length, j -> loss[ray.cells()[j]]));
              Trace pulse =
                  ConstantQ.KJARTANSSON.filter(
                      settings
                          .get(WAVELET)
                          .sample(settings.get(SAMPLES), settings.get(INTERVAL), ray.seconds()),
                      tStar / ray.seconds(),
                      ray.seconds(),
                      settings.get(WAVELET).dominantHz());
              return pulse
                  .withSamples(Vectors.scaled(pulse.samples(), 1 / Vectors.sum(ray.lengths())))
                  .withSource(source)
                  .withReceiver(receiver)
                  .withRecord(1 + i / receivers);
            }));
  }
}
