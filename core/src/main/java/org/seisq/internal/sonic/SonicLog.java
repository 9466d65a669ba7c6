package org.seisq.internal.sonic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** Velocity and 1/Q along a hole, from the P head wave at each station of a sonic tool. */
public final class SonicLog {
  /** The name of its rows in a profile. */
  public static final String METHOD = "sonic";

  /** The share of the head wave's shedding that the hole's size and the rock leave in doubt. */
  private static final double SHEDDING_DOUBT = 0.5;

  /** The share of a velocity that the tool's tilt and that shedding leave in doubt. */
  private static final double VELOCITY_DOUBT = 0.01;

  /**
   * One firing.
   *
   * @param depth half-way along the receivers, in metres
   * @param near the nearest receiver's trace, picked
   * @param slowness in seconds per metre
   * @param loss t* for each metre
   */
  public record Station(double depth, Trace near, double slowness, double loss) {}

  private record Firing(List<Trace> traces, HeadWave wave) {}

  private final List<Station> stations;
  private final int lost;
  private final double hertz;

  /** The 95% half-width of the loss that all stations share, and the deviations of one station. */
  private final double shared;

  private final double lossScatter;
  private final double slownessScatter;

  /** Measures firings that each hold the same receivers. */
  public SonicLog(List<List<Trace>> given) {
    List<List<Trace>> sorted =
        Lists.map(
            given, traces -> Lists.sorted(Lists.map(traces, SonicLog::levelled), HeadWave::offset));
    double[] offsets = Vectors.each(sorted.get(0), HeadWave::offset);
    Require.that(
        offsets.length > 1
            && offsets[0] > 0
            && IntStream.range(1, offsets.length).allMatch(r -> offsets[r] > offsets[r - 1]),
        "A sonic's Q needs two or more receivers at different distances from the source; [give them"
            + " with {SonicJob.withSpacings}].");
    List<Firing> firings =
        Parallel.map(
                sorted.size(),
                i -> HeadWave.on(sorted.get(i)).map(wave -> new Firing(sorted.get(i), wave)))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    Require.that(
        !firings.isEmpty(),
        "#no-head-wave: No station shows a wave that crosses the receivers at a rock's speed;"
            + " [check their distances with {SonicJob.withSpacings}].");
    lost = given.size() - firings.size();
    hertz = Text.rounded(1 / Stats.mean(firings, f -> f.wave.period()), 3);
    List<List<Passage>> passages =
        Parallel.map(
            firings.size(),
            i -> {
              Firing firing = firings.get(i);
              return Lists.tabulate(
                  offsets.length,
                  r ->
                      r == 0
                          ? new Passage(0, 0, 0)
                          : Passage.between(
                              firing.traces.get(0), firing.traces.get(r), firing.wave, hertz));
            });
    List<Line> losses = Lists.map(passages, each -> along(each, Passage::tStar));
    stations =
        Lists.sorted(
            Lists.tabulate(
                firings.size(),
                i -> {
                  List<Trace> traces = firings.get(i).traces;
                  double depth = Stats.mean(traces, t -> t.receiver().depth());
                  return new Station(
                      depth,
                      traces.get(0).withPickSeconds(firings.get(i).wave.onset()),
                      along(passages.get(i), Passage::seconds).slope(),
                      losses.get(i).slope());
                }),
            Station::depth);

    // What is each receiver's own shows off the line. As much again may lie along it, unseen.
    double[] own =
        Vectors.tabulate(
            offsets.length,
            r ->
                Stats.median(
                    firings.size(),
                    i ->
                        passages.get(i).get(r).tStar()
                            - losses.get(i).at(passages.get(i).get(r).metres())));
    double response =
        offsets.length > 2 ? Stats.NORMAL_95 * Line.fit(offsets, own).slopeError() : 0;
    double shedding =
        Passage.SHEDDING
            * Line.fit(offsets, Vectors.map(offsets, Math::log)).slope()
            / (Math.PI * hertz);
    shared = Math.hypot(response, (offsets.length > 2 ? SHEDDING_DOUBT : 1) * shedding);
    lossScatter = roughness(Station::loss);
    slownessScatter = roughness(Station::slowness);
  }

  private static Trace levelled(Trace trace) {
    double[] x = trace.samples();
    double offset =
        Stats.median(
            Arrays.copyOf(
                x,
                Math.max(
                    1,
                    Math.min(
                        x.length,
                        (int) trace.indexAt(HeadWave.offset(trace) / WaveChoice.FASTEST_ROCK)))));
    return trace.withSamples(Vectors.map(x, v -> v - offset));
  }

  private static Line along(List<Passage> passages, ToDoubleFunction<Passage> value) {
    return Line.fit(Vectors.each(passages, Passage::metres), Vectors.each(passages, value));
  }

  /** Neighbouring stations see nearly the same rock, so their differences are error. */
  private double roughness(ToDoubleFunction<Station> value) {
    return stations.size() < 3
        ? Double.NaN
        : Stats.robustDeviation(
                Vectors.tabulate(
                    stations.size() - 1,
                    i ->
                        value.applyAsDouble(stations.get(i + 1))
                            - value.applyAsDouble(stations.get(i))))
            / Math.sqrt(2);
  }

  /** Returns the stations that show the head wave, from the top. */
  public List<Station> stations() {
    return stations;
  }

  /** Returns how many firings show none. */
  public int lost() {
    return lost;
  }

  /** Returns the pulse's dominant frequency, at which velocity and Q hold. */
  public double hertz() {
    return hertz;
  }

  /** Returns the time-weighted mean over each layer's stations. */
  public QProfile over(Layers layers) {
    return QProfile.of(
        METHOD,
        Lists.tabulate(
            layers.count(),
            k ->
                mean(
                    layers.top(k),
                    layers.bottom(k),
                    Lists.filter(
                        stations,
                        s ->
                            s.depth >= layers.top(k)
                                && (s.depth < layers.bottom(k)
                                    || (k == layers.count() - 1
                                        && s.depth == layers.bottom(k)))))));
  }

  /** Returns a row for each depth, with the mean of its firings. */
  public Table table() {
    List<List<Station>> depths = List.copyOf(Lists.grouped(stations, Station::depth).values());
    List<LayerQ> rows = Lists.map(depths, same -> mean(0, 1, same));
    return Table.empty()
        .with("depth_m", Vectors.each(depths, same -> same.get(0).depth))
        .with("velocity_m_s", Vectors.each(rows, LayerQ::velocity))
        .with("velocity_low_m_s", Vectors.each(rows, l -> l.velocity() - l.velocityHalfWidth()))
        .with("velocity_high_m_s", Vectors.each(rows, l -> l.velocity() + l.velocityHalfWidth()))
        .with("inv_q", Vectors.each(rows, l -> l.inverseQ().value()))
        .with("inv_q_low", Vectors.each(rows, l -> l.inverseQ().low()))
        .with("inv_q_high", Vectors.each(rows, l -> l.inverseQ().high()))
        .with("frequency_hz", Vectors.each(rows, l -> hertz));
  }

  private LayerQ mean(double top, double bottom, List<Station> some) {
    if (some.isEmpty()) {
      return LayerQ.of(top, bottom, InverseQ.missing());
    }
    double slowness = Stats.mean(some, Station::slowness);
    double loss = Stats.mean(some, Station::loss);
    // Too few stations to show their scatter are given all of the value as doubt.
    double lossError =
        Double.isNaN(lossScatter) ? Math.abs(loss) : error(some, Station::loss, lossScatter);
    double share =
        Double.isNaN(slownessScatter)
            ? VELOCITY_DOUBT
            : error(some, Station::slowness, slownessScatter) / slowness;
    return LayerQ.of(
            top, bottom, InverseQ.of(loss / slowness, Math.hypot(lossError, shared) / slowness))
        .withVelocity(1 / slowness, Math.hypot(share, VELOCITY_DOUBT) / slowness);
  }

  private static double error(List<Station> some, ToDoubleFunction<Station> value, double least) {
    double scatter = some.size() > 1 ? Stats.deviation(Vectors.each(some, value)) : 0;
    return Stats.NORMAL_95 * Math.max(scatter, least) / Math.sqrt(some.size());
  }
}
