package org.seisq.benchmarks;

import java.io.IOException;
import org.jtransforms.fft.DoubleFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.SpectralKernel;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.model.EarthModel;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.segy.SeismicFiles;
import org.seisq.signal.Taper;
import org.seisq.spectral.JointFit;

/** The hot paths of a VSP. Each returns a number that its peer must reproduce. */
public class SeismicBenchmarks {
  private static final int BLOCKS = 8;

  /** 100,000 arrivals of 256 samples. */
  @State(Scope.Benchmark)
  public static class Arrivals {
    double[] samples = {};
    final double[] weights =
        Vectors.tabulate(
            Inputs.ARRIVAL_SAMPLES, i -> Taper.HANN.weight((double) i / Inputs.ARRIVAL_SAMPLES));
    final double[] centroids = new double[Inputs.ARRIVALS];

    @Setup
    public void load() throws IOException {
      samples = Inputs.load("arrivals.f64");
    }
  }

  /** One shot of 1000 channels by 2000 samples. */
  @State(Scope.Benchmark)
  public static class Shot {
    final DirectArrivals arrivals =
        Conditioning.withDefaults().apply(SeismicFiles.read(Inputs.file("shot.sgy")));
  }

  /** 1500 beds a metre thick. */
  @State(Scope.Benchmark)
  public static class Beds {
    double[] velocities = {};

    @Setup
    public void load() throws IOException {
      velocities = Inputs.load("beds.f64");
    }
  }

  @Benchmark
  public double centroids(Arrivals in) {
    Parallel.forEach(
        BLOCKS,
        block -> {
          SpectralKernel kernel = new SpectralKernel(in.weights);
          for (int i = block * Inputs.ARRIVALS / BLOCKS;
              i < (block + 1) * Inputs.ARRIVALS / BLOCKS;
              i++) {
            in.centroids[i] =
                SpectralKernel.centroid(kernel.amplitudes(in.samples, i * Inputs.ARRIVAL_SAMPLES));
          }
        });
    return Stats.mean(in.centroids);
  }

  /** The library's transform alone, which is the floor under {@link #centroids}. */
  @Benchmark
  public double transformAlone(Arrivals in) {
    Parallel.forEach(
        BLOCKS,
        block -> {
          double[] buffer = new double[Inputs.ARRIVAL_SAMPLES];
          DoubleFFT_1D plan = Fft.plan(buffer.length);
          for (int i = block * Inputs.ARRIVALS / BLOCKS;
              i < (block + 1) * Inputs.ARRIVALS / BLOCKS;
              i++) {
            System.arraycopy(in.samples, i * buffer.length, buffer, 0, buffer.length);
            plan.realForward(buffer);
            in.centroids[i] = buffer[2];
          }
        });
    return Stats.mean(in.centroids);
  }

  @Benchmark
  public double jointFit(Shot in) {
    return JointFit.withDefaults()
        .withPhase(false)
        .estimate(in.arrivals, Surveys.LAYERS)
        .inverseQ()[1];
  }

  @Benchmark
  public double modelling(Beds in) {
    EarthModel earth =
        EarthModel.of(Vectors.tabulate(Inputs.BEDS, k -> k), in.velocities)
            .withInverseQ(Vectors.tabulate(Inputs.BEDS, k -> 0.02));
    Gather gather =
        VspModeller.withDefaults()
            .withWavelet(Wavelet.ricker(50))
            .withSpreading(0)
            .withLevels(200, 15, 81)
            .model(earth);
    return Vectors.rms(gather.traces().get(80).samples());
  }

  @Benchmark
  public double segy() {
    return last("ibm.sgy");
  }

  @Benchmark
  public double hdf5() {
    return last("plain.h5");
  }

  @Benchmark
  public double hdf5Packed() {
    return last("packed.h5");
  }

  private static double last(String file) {
    Gather gather = SeismicFiles.read(Inputs.file(file));
    return Vectors.rms(gather.traces().get(gather.size() - 1).samples());
  }
}
