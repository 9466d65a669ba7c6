package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Recorded;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.picking.Arrival;
import org.seisq.internal.picking.Guide;
import org.seisq.internal.picking.Picker;
import org.seisq.internal.picking.PulseScale;
import org.seisq.internal.picking.Tracked;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.Waveform;
import org.seisq.signal.GatherFilter;

/** The picked arrivals with the shape of their pulse, before or after the user's filters. */
record Shaped(Selection<Arrival> arrivals, PulseShape shape) {
  static Shaped of(Selection<Arrival> picked, PulseScale scale, @Nullable Pulse given) {
    PulseShape shape = PulseShape.of(picked.kept(), scale, given);
    return new Shaped(atGivenPicks(picked, shape, scale), shape);
  }

  /** Moves pulses to the user's picks, and leaves out those that the record cuts short. */
  private static Selection<Arrival> atGivenPicks(
      Selection<Arrival> all, PulseShape shape, PulseScale scale) {
    List<Arrival> whole = new ArrayList<>();
    List<LeftOut> cut = new ArrayList<>();
    for (Arrival found : all.kept()) {
      double given = found.trace().pickSeconds();
      Arrival arrival = Double.isNaN(given) ? found : found.at(given + shape.peakLag());
      double index = arrival.trace().indexAt(arrival.peak());
      if (index >= 0 && index + scale.period <= arrival.trace().size()) {
        whole.add(arrival);
      } else {
        cut.add(arrival.rejected("the arrival runs off the record"));
      }
    }
    return all.then(whole, cut);
  }

  Shaped filtered(List<GatherFilter> steps, @Nullable Pulse given) {
    if (steps.isEmpty()) {
      return this;
    }
    List<List<Tracked>> lines =
        Lists.map(Lines.of(arrivals.kept()), line -> filter(line, shape, steps));
    // Deconvolution reshapes the pulse and moves its peak, so it is found afresh about the same
    // picks.
    PulseScale scale = new PulseScale(lines, 0);
    List<Arrival> again = new Picker(scale).pick(lines).stream().sorted(Recorded.ORDER).toList();
    PulseShape reshaped = PulseShape.of(again, scale, given);
    return new Shaped(
        arrivals.then(Lists.map(again, s -> s.at(s.trace().pickSeconds() + reshaped.peakLag()))),
        reshaped);
  }

  private static List<Tracked> filter(
      List<Arrival> line, PulseShape shape, List<GatherFilter> steps) {
    Gather gather =
        Gather.of(
            Lists.map(line, s -> s.wave().toTrace().withPickSeconds(s.peak() - shape.peakLag())));
    for (GatherFilter step : steps) {
      gather = step.apply(gather);
      Require.that(
          gather.size() == line.size(), "The step \"%s\" changed the number of traces.", step);
    }
    List<Trace> traces = gather.traces();
    return Lists.tabulate(
        line.size(),
        i ->
            new Tracked(
                line.get(i).channel().with(Waveform.of(traces.get(i))),
                Guide.at(traces.get(i).pickSeconds())));
  }
}
