package org.seisq.spectral;

import java.util.Arrays;
import java.util.List;
import org.seisq.conditioning.Level;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.evidence.LevelFit;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.Edits;
import org.seisq.internal.layers.FirstBreaks;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.propagation.SurfaceForce;
import org.seisq.internal.values.Lists;
import org.seisq.signal.Taper;

/** One trial ground: its elastic synthetics, and each level's residual t* and delay. */
final class ElasticTrial {
  /** A loss is undone down to this gain; beyond it the pulses hold nothing. */
  private static final double LEAST_GAIN = 0.05;

  final Soil soil;
  final WaveformFit fit;

  private final LayeredSurvey survey;
  private final Pulses pulses;
  private final List<Position> receivers;
  private final double[] times;
  private final int plain;

  ElasticTrial(LayeredSurvey survey, Pulses pulses, Soil soil) {
    this.survey = survey;
    this.pulses = pulses;
    this.soil = soil;
    double period = survey.arrivals.periodSeconds();
    receivers =
        Arrays.stream(pulses.members)
            .mapToObj(survey.levels::get)
            .map(
                l -> Position.of(l.source().offsetTo(l.receiver()), l.depth() - l.source().depth()))
            .toList();
    times = Vectors.each(receivers, r -> Vectors.dot(soil.lengths(r), soil.slowness()));
    List<Trace> synthetics =
        new SurfaceForce(soil.beds(), 1 / period)
            .model(
                SurfaceForce.Direction.TRANSVERSE,
                receivers,
                pulses.step,
                Vectors.max(times) + (pulses.size + LevelSystem.MARGIN) * pulses.step);
    // Two periods from the source the near field has nearly gone.
    plain =
        (int) Math.min(times.length / 2, Arrays.stream(times).filter(t -> t < 2 * period).count());
    fit =
        new WaveformFit(
            survey,
            pulses,
            new Paths() {
              @Override
              public double[] filter(int level, PulseFilters grid) {
                int i = Arrays.binarySearch(pulses.members, level);
                return PulseFilters.product(
                    aboutArrival(synthetics.get(i), times[i], grid),
                    undoing(soil.tStar(receivers.get(plain)) / period, grid));
              }

              @Override
              public boolean holdNearField() {
                return true;
              }

              @Override
              public int plainest() {
                return pulses.members[plain];
              }
            },
            level -> 0);
  }

  /** Returns a synthetic's transform with time zero at its arrival. */
  private double[] aboutArrival(Trace synthetic, double arrival, PulseFilters grid) {
    int at = (int) Math.round(synthetic.indexAt(arrival));
    int before = pulses.size;
    int after = pulses.size + LevelSystem.MARGIN;
    double[] cut = synthetic.samples(at - before, before + after);
    double scale = 1 / (3 * Vectors.peak(cut));
    double[] periodic = new double[grid.length];
    for (int t = -before; t < after; t++) {
      periodic[Math.floorMod(t, grid.length)] =
          scale
              * cut[t + before]
              * Taper.HANN.weight(
                  Math.min(0.5, Math.min(t + before + 1.0, after - t) / (2 * LevelSystem.MARGIN)));
    }
    double[] spectrum =
        PulseFilters.product(
            Fft.forward(periodic, grid.length),
            grid.path(0, (synthetic.timeAt(at) - arrival) / survey.arrivals.periodSeconds(), 0));
    return spectrum;
  }

  /**
   * Returns the filter that undoes the smoothing and a t* in periods, as far as that is stable.
   * Being common to all levels, it only makes the source look like a recorded pulse.
   */
  private double[] undoing(double tStar, PulseFilters grid) {
    double[] loss = grid.path(tStar, 0, 0);
    return Vectors.tabulate(
        grid.length,
        j -> {
          double smoothing = SurfaceForce.smoothing(grid.hertz[j / 2], pulses.step);
          double gain = smoothing * Math.hypot(loss[j & ~1], loss[j | 1]);
          return (j % 2 == 0 ? 1 : -1)
              * smoothing
              * loss[j]
              / (gain * gain + LEAST_GAIN * LEAST_GAIN);
        });
  }

  /** Returns each layer's 1/Q: the ground's, and what the levels ask for beyond it. */
  Estimate estimate() {
    Estimate more = fit.estimate();
    double[] values = more.values();
    Vectors.addScaled(values, soil.inverseQ(), 1);
    return more.withValues(values);
  }

  Soil improved() {
    return soil.with(timing().slowness(), estimate().values());
  }

  SoilTiming timing() {
    double[] delays = fit.model.delays();
    // Times are tied to the first break of a level clear of the near field, which the trigger
    // times.
    double zero = delays[plain] - FirstBreaks.lead(survey.arrivals, times[plain]);
    return new SoilTiming(
        survey,
        soil,
        pulses.members,
        Lists.map(receivers, soil::lengths),
        Vectors.tabulate(
            times.length,
            i -> {
              // The fit finds the pulse wherever its pick is, so a user's move is added again.
              Level level = survey.levels.get(pulses.members[i]);
              return level.pickSeconds()
                  + survey
                      .arrivals
                      .evidence(Edits.class)
                      .map(edits -> edits.moveOf(level.number()))
                      .orElse(0.0)
                  + delays[i]
                  - zero
                  - times[i];
            }));
  }

  /** Returns t* by level: the ground's, and what each asks for beyond it. */
  LevelFit levels() {
    List<LevelFit.Row> rest = fit.levels().rows();
    double zero = soil.tStar(receivers.get(0));
    return new LevelFit(
        Lists.tabulate(
            rest.size(),
            i -> {
              LevelFit.Row row = rest.get(i);
              double own = soil.tStar(receivers.get(pulses.pulseOf[i])) - zero;
              return new LevelFit.Row(
                  row.trace(),
                  row.depth(),
                  row.tStar() + own,
                  row.error(),
                  row.fit() + own,
                  row.residual());
            }));
  }
}
