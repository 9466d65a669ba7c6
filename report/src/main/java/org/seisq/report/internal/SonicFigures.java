package org.seisq.report.internal;

import java.util.List;
import org.seisq.core.Trace;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** A full-waveform sonic's figures. */
public final class SonicFigures {
  private static final int MOST_TRACES = 120;

  private SonicFigures() {}

  /** Draws velocity and 1/Q at each depth, with the layers' means. */
  public static Drawing tracks(
      double[] z, Cells.Ranged velocities, Cells.Ranged inverseQ, QProfile profile) {
    return new Drawing(
        "sonic",
        "Velocity and 1/Q at each station, with each layer's mean and the 95% interval of its 1/Q.",
        () -> {
          double top = ProfileFigures.top(profile);
          double bottom = ProfileFigures.bottom(profile);

          Panel speed =
              Panel.againstDepth("Velocity (m/s)", top, bottom)
                  .points("stations", velocities.values(), z, Palette.series(2))
                  .reads(Reading.ofCurve("Station's velocity (m/s)", z, velocities, 0))
                  .reads(Reading.ofVelocity("layer's", profile.layers()));
          return Canvas.draw(
              800,
              560,
              ProfileFigures.steps(speed, "layers", profile, LayerQ::velocity, Palette.series(0)),
              ProfileFigures.attenuation(List.of(profile), top, bottom, false)
                  .points("stations", inverseQ.values(), z, Palette.series(2))
                  .reads(Reading.ofCurve("Station's 1/Q", z, inverseQ, 1)));
        });
  }

  /** Draws picked traces at their depths, scaled so that the head wave shows. */
  public static Drawing waveforms(List<Trace> all, double hertz) {
    return new Drawing(
        "waveforms",
        "The nearest receiver's waveforms, with the head wave's onset. Each is scaled to its head"
            + " wave, and what is stronger is clipped.",
        () -> {
          int stride = 1 + (all.size() - 1) / MOST_TRACES;
          List<Trace> traces =
              Lists.tabulate((all.size() + stride - 1) / stride, i -> all.get(i * stride));
          double[] z = Vectors.each(all, t -> t.receiver().depth());
          double swing = Math.max(0.1, z[z.length - 1] - z[0]) / Math.max(10, traces.size()) / 2;
          double end = 2 * Vectors.max(traces, Trace::pickSeconds);
          Scale time = Scale.time(end);
          Panel panel =
              Panel.againstDepth(time.label("Time"), z[0] - 2 * swing, z[z.length - 1] + 2 * swing);
          for (Trace trace : traces) {
            double[] x = trace.samples(0, (int) Math.min(trace.size(), trace.indexAt(end)));
            double height =
                Vectors.peak(
                    trace.samples(
                        (int) trace.indexAt(trace.pickSeconds()),
                        (int) (1.5 / hertz / trace.intervalSeconds())));
            panel.line(
                "",
                time.of(Vectors.tabulate(x.length, trace::timeAt)),
                Vectors.map(
                    x,
                    v -> trace.receiver().depth() - swing * Math.max(-1, Math.min(1, v / height))),
                Palette.INK,
                0.6);
          }
          return Canvas.draw(
              800,
              720,
              panel.points(
                  "onset", time.of(Vectors.each(all, Trace::pickSeconds)), z, Palette.ALERT));
        });
  }
}
