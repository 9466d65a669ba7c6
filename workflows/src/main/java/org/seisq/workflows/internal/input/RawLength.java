package org.seisq.workflows.internal.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.seisq.core.Trace;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicReader;

/** The length of headerless traces, from the number of rows in a geometry table. */
final class RawLength {
  /** Neighbouring traces' envelopes correlate at least this well; pieces of traces do not. */
  private static final double ALIKE = 0.3;

  private static final int BLOCKS = 16;
  private static final int TRACES_TRIED = 24;

  private RawLength() {}

  /** Returns the samples in a trace. The table may list the traces of all the files, or of each. */
  static int of(SeismicReader reader, List<Path> files, int listed) {
    long[] values =
        files.stream()
            .mapToLong(file -> reader.withSampleCount(1).open(file).traceCount())
            .toArray();
    long total = Arrays.stream(values).sum();
    int[] fitting =
        LongStream.of(values[0], total)
            .filter(n -> n % listed == 0)
            .map(n -> n / listed)
            .distinct()
            .filter(length -> Arrays.stream(values).allMatch(n -> n % length == 0))
            .mapToInt(length -> (int) length)
            .toArray();
    Require.that(
        fitting.length > 0,
        "%s hold%s %s samples, which do not divide among the %s traces of"
            + " {SeismicJob.withGeometry}; [give {SeismicReader.withSampleCount}].",
        files.size() == 1 ? files.get(0) : "The files",
        files.size() == 1 ? "s" : "",
        total,
        listed);
    if (fitting.length == 1) {
      return fitting[0];
    }
    double[] correlation =
        Vectors.tabulate(
            2, k -> correlation(reader.withSampleCount(fitting[k]).open(files.get(0))));
    Require.that(
        Vectors.max(correlation) > ALIKE,
        "The %s rows of {SeismicJob.withGeometry} could be each file's traces, of %s samples, or"
            + " all the files', of %s; [give {SeismicReader.withSampleCount}].",
        listed,
        fitting[0],
        fitting[1]);
    return correlation[0] > ALIKE && correlation[0] > correlation[1] / 2 ? fitting[0] : fitting[1];
  }

  private static double correlation(SeismicFile file) {
    List<double[]> envelopes =
        file.read(file.range(1, Math.min(TRACES_TRIED, file.traceCount()))).traces().stream()
            .map(Trace::samples)
            .map(
                x ->
                    Vectors.tabulate(
                        BLOCKS,
                        b ->
                            Math.sqrt(
                                Samples.meanSquare(
                                    x, b * x.length / BLOCKS, (b + 1) * x.length / BLOCKS))))
            .toList();
    double correlation =
        Stats.median(
            envelopes.size() - 1, i -> Stats.correlation(envelopes.get(i), envelopes.get(i + 1)));
    return Double.isNaN(correlation) ? 0 : correlation;
  }
}
