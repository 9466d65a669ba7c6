package org.seisq.conditioning;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.seisq.benchmarks.Inputs;
import org.seisq.internal.channels.TraceSelection;
import org.seisq.internal.math.Stats;
import org.seisq.internal.picking.Arrival;
import org.seisq.internal.picking.Picker;
import org.seisq.internal.values.Settings;
import org.seisq.segy.SeismicFiles;

/** Picking along a tracked wave. It is in this package because the picker is not public. */
public class PickingBenchmarks {
  /** One shot of 1000 channels by 2000 samples, with its track. */
  @State(Scope.Benchmark)
  public static class OneShot {
    private final Tracking tracking;

    public OneShot() {
      Settings settings = Settings.DEFAULTS;
      tracking =
          Tracking.of(
                  Cleaning.of(
                      TraceSelection.of(
                              SeismicFiles.read(Inputs.file("shot.sgy")), List.of(), List.of())
                          .sensors(),
                      settings,
                      warning -> {}),
                  settings,
                  warning -> {})
              .get(0);
    }
  }

  /** Writes the period in samples and then each channel's onset, for the peer. */
  public static void writeTrack() throws IOException {
    Tracking tracking = new OneShot().tracking;
    Inputs.save(
        "track.f64",
        DoubleStream.concat(
                DoubleStream.of(tracking.scale().period),
                tracking.channels().kept().stream().mapToDouble(g -> g.guide().onset()))
            .toArray());
  }

  @Benchmark
  public double picking(OneShot in) {
    return Stats.mean(
        new Picker(in.tracking.scale()).pick(List.of(in.tracking.channels().kept())),
        Arrival::peak);
  }
}
