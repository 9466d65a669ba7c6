package org.seisq.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.seisq.conditioning.PickingBenchmarks;
import org.seisq.internal.text.Text;
import org.seisq.tomography.TomographyBenchmarks;

/** Runs each JMH benchmark and then its peer, checks that they agree, and prints the ratios. */
final class Kernels {
  private record Work(String name, String title, double tolerance, Callable<Double> answer) {}

  private Kernels() {}

  private static List<Work> works() {
    SeismicBenchmarks seismic = new SeismicBenchmarks();
    TomographyBenchmarks tomography = new TomographyBenchmarks();
    return List.of(
        new Work(
            "centroids",
            "Window, FFT and centroid of 100,000 arrivals of 256 samples",
            1e-9,
            () -> {
              SeismicBenchmarks.Arrivals in = new SeismicBenchmarks.Arrivals();
              in.load();
              return seismic.centroids(in);
            }),
        new Work(
            "sirt",
            "A SIRT iteration with 10 million non-zeros",
            1e-4,
            () -> tomography.sirt(new TomographyBenchmarks.Matrix())),
        new Work("segy", "Reading 160 MB of IBM-float SEG-Y", 1e-6, seismic::segy),
        new Work("hdf5", "Reading 160 MB of HDF5 floats", 1e-6, seismic::hdf5),
        new Work(
            "hdf5Packed",
            "Reading as many 16-bit samples, shuffled and gzipped",
            1e-6,
            seismic::hdf5Packed),
        new Work(
            "picking",
            "Picking 1000 channels of 2000 samples",
            1e-4,
            () -> new PickingBenchmarks().picking(new PickingBenchmarks.OneShot())),
        new Work(
            "jointFit",
            "The amplitude joint fit of 1000 channels",
            0.005,
            () -> seismic.jointFit(new SeismicBenchmarks.Shot())),
        new Work(
            "modelling",
            "Modelling 81 levels in 1500 beds",
            1e-3,
            () -> {
              SeismicBenchmarks.Beds in = new SeismicBenchmarks.Beds();
              in.load();
              return seismic.modelling(in);
            }),
        new Work("rays", "Tracing 4900 curved rays", 1e-3, tomography::rays));
  }

  static void run(Path root) throws Exception {
    Inputs.write();
    peer(root, "write");
    List<String> lines =
        new ArrayList<>(
            List.of(
                "| Work | SeisQ (ms) | Peer (ms) | SeisQ is faster by | SeisQ allocates (MB) |",
                "|---|---|---|---|---|"));
    double sirt = Double.NaN;
    for (Work work : works()) {
      RunResult ours = jmh(work.name);
      String[] peer = peer(root, work.name);
      double answer = work.answer.call();
      if (!(Math.abs(Double.parseDouble(peer[1]) / answer - 1) <= work.tolerance)) {
        throw new IllegalStateException(
            work.name + ": SeisQ gives " + answer + " but the peer " + peer[1]);
      }
      double time = milliseconds(ours);
      sirt = work.name.equals("sirt") ? time : sirt;
      double bytes =
          Objects.requireNonNull(ours.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
      lines.add(
          Text.fill(
              "| %s | %s | %s | %s× | %s |",
              work.title,
              Text.number(time, 3),
              Text.number(Double.parseDouble(peer[0]), 3),
              Text.number(Double.parseDouble(peer[0]) / time, 2),
              Text.number(bytes / 1e6, 2)));
    }
    double ejml = milliseconds(jmh("sirtInEjml"));
    double memory = milliseconds(jmh("readMemory"));
    lines.add(
        Text.fill(
            "%nThe SIRT iteration takes %s ms on EJML's products, %s× as long. Merely reading the"
                + " matrix's 60 MB takes %s ms (%s GB/s), so SIRT runs at %s%% of memory"
                + " bandwidth.",
            Text.number(ejml, 3),
            Text.number(ejml / sirt, 2),
            Text.number(memory, 2),
            Text.number(60 / memory, 2),
            Math.rint(100 * memory / sirt)));
    lines.add(
        Text.fill(
            "JTransforms alone takes %s ms over the 100,000 arrivals.",
            Text.number(milliseconds(jmh("transformAlone")), 3)));
    lines.add(
        Text.fill(
            "h5py takes %s ms to read the floats as they lie, without turning them into traces.",
            Text.number(Double.parseDouble(peer(root, "hdf5Unturned")[0]), 3)));
    lines.add(
        Text.fill(
            "zlib alone takes %s ms over the gzipped samples, on both cores.",
            Text.number(Double.parseDouble(peer(root, "inflating")[0]), 3)));
    lines.forEach(System.out::println);
  }

  private static String[] peer(Path root, String name) throws IOException, InterruptedException {
    // Java reuses its heap, so Python is let keep its memory too; page faults would cost it up to
    // tenfold.
    return Commands.output(
            Map.of("MALLOC_MMAP_MAX_", "0", "MALLOC_TRIM_THRESHOLD_", "4000000000"),
            System.getProperty("python", "python3"),
            root.resolve("benchmarks/peers.py").toString(),
            Inputs.file("").toString(),
            name)
        .strip()
        .split(" ", 2);
  }

  // The tenth percentile, as the peers report, since other work on a machine only ever adds time.
  private static double milliseconds(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(10);
  }

  private static RunResult jmh(String name) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include("Benchmarks\\." + name + "$")
                .mode(Mode.SampleTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupIterations(5)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(7)
                .measurementTime(TimeValue.seconds(1))
                .forks(1)
                .jvmArgs(
                    "-Xms2g", "-Xmx2g", "-XX:+UseParallelGC", "-Dseisq.inputs=" + Inputs.file(""))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .output(Inputs.file(name + ".log").toString())
                .resultFormat(ResultFormatType.JSON)
                .result(Inputs.file(name + ".json").toString())
                .build())
        .runSingle();
  }
}
