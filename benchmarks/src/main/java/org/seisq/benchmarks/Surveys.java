package org.seisq.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.ConstantQ;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.segy.SeismicFiles;

/** The modelled inputs of the benchmarks, which the peers read from the same files. */
final class Surveys {
  static final int SAMPLES = 2000;
  static final Layers LAYERS = Layers.of(200, 500, 800, 1100, 1400);
  static final EarthModel EARTH =
      EarthModel.of(new double[] {0, 500, 800, 1100}, new double[] {2200, 2500, 2800, 3100})
          .withInverseQ(1 / 50.0, 1 / 25.0, 1 / 90.0, 1 / 60.0);

  private Surveys() {}

  /** Returns a noise-free fibre survey over 200 to 1400 m, sampled at 0.5 ms. */
  static Gather fibre(int channels) {
    return fibre(channels, SAMPLES, 0.0005);
  }

  static Gather fibre(int channels, int samples, double interval) {
    return VspModeller.withDefaults()
        .withLevels(200, 1200.0 / (channels - 1), channels)
        .withSampling(samples, interval)
        .model(EARTH);
  }

  /** Writes so many shots, each with noise of its own, as one SEG-Y file. */
  static Path write(Path file, int channels, int shots) throws IOException {
    return write(file, fibre(channels), shots);
  }

  static Path write(Path file, Gather clean, int shots) throws IOException {
    Path one = file.resolveSibling("one-shot.sgy");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int shot = 1; shot <= shots; shot++) {
        int record = shot;
        SeismicFiles.write(
            Noise.white(25, shot).apply(clean).map(trace -> trace.withRecord(record)), one);
        byte[] bytes = Files.readAllBytes(one);
        int from = shot == 1 ? 0 : 3600;
        out.write(bytes, from, bytes.length - from);
      }
    }
    Files.delete(one);
    return file;
  }

  /** Returns a crosswell survey's straight-ray times and centroids. */
  static Table rays(int sensors) {
    int count = sensors * sensors;
    double[] from =
        Vectors.tabulate(count, i -> 800 + 200.0 * Math.floorDiv(i, sensors) / (sensors - 1));
    double[] to = Vectors.tabulate(count, i -> 800 + 200.0 * (i % sensors) / (sensors - 1));
    Random random = new Random(1);
    double[] times =
        Vectors.tabulate(
            count, i -> Math.hypot(120, to[i] - from[i]) / (3000 + 2.5 * (from[i] + to[i] - 1600)));
    return Table.empty()
        .with("source_x_m", new double[count])
        .with("source_depth_m", from)
        .with("receiver_x_m", Vectors.tabulate(count, i -> 120))
        .with("receiver_depth_m", to)
        .with("pick_s", Vectors.tabulate(count, i -> times[i] + 2e-5 * random.nextGaussian()))
        .with(
            "centroid_hz",
            Vectors.tabulate(
                count,
                i ->
                    1000
                        - Math.PI
                            * 62500
                            * times[i]
                            * (0.01 + 0.01 * shareBelow(900, from[i], to[i]))
                        + 3 * random.nextGaussian()))
        .with("variance_hz2", Vectors.tabulate(count, i -> 62500));
  }

  private static double shareBelow(double depth, double a, double b) {
    return a == b
        ? (a > depth ? 1 : 0)
        : Math.max(0, Math.min(1, (Math.max(a, b) - depth) / Math.abs(a - b)));
  }

  /** Returns a shear wave down a well in soil, on so many levels over 30 m. */
  static Gather soil(int levels) {
    EarthModel soil =
        EarthModel.of(new double[] {0, 6, 12, 21}, new double[] {150, 230, 280, 360})
            .withInverseQ(0.06, 0.04, 0.05, 0.03);
    return Noise.white(45, 1)
        .apply(
            VspModeller.withDefaults()
                .withSource(Position.of(1, 0))
                .withLevels(1, 29.0 / (levels - 1), levels)
                .withSampling(1200, 2.5e-4)
                .withMultiples(false)
                .model(soil));
  }

  /**
   * Returns a record for each of so many depths, of a pulse that crosses uniform rock to receivers
   * at some places from the source.
   */
  static Gather stations(int depths, double hertz, double velocity, Position... receivers) {
    Wavelet pulse = Wavelet.minimumPhase(hertz);
    List<Trace> traces =
        Lists.map(
            List.of(receivers),
            at -> {
              double seconds = at.distanceTo(Position.of(0, 0)) / velocity;
              return ConstantQ.KJARTANSSON
                  .filter(pulse.sample(600, 0.05 / hertz, seconds), 0.03, seconds, hertz)
                  .withReceiver(at);
            });
    return Noise.white(45, 1)
        .apply(
            Gather.of(
                IntStream.rangeClosed(1, depths)
                    .boxed()
                    .flatMap(
                        k ->
                            traces.stream()
                                .map(
                                    t ->
                                        t.withRecord(k)
                                            .withSource(Position.of(0, 10 + k / 4.0))
                                            .withReceiver(
                                                Position.of(
                                                    t.receiver().x(),
                                                    10 + k / 4.0 + t.receiver().depth()))))
                    .toList()));
  }

  /** Returns a log of so many samples over 1500 m. */
  static Table log(int samples) {
    Random random = new Random(1);
    return Table.empty()
        .with("depth_m", Vectors.tabulate(samples, i -> 100 + 1500.0 * i / samples))
        .with(
            "vp_m_s",
            Vectors.tabulate(samples, i -> 2500 * Math.exp(0.08 * random.nextGaussian())));
  }
}
