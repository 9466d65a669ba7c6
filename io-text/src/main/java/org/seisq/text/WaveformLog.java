package org.seisq.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.text.internal.Decoding;
import org.seisq.text.internal.TextFormat;

/**
 * WellCAD's export of one sonic receiver: a row for each depth, under titles such as {@code 4.00
 * us}.
 */
final class WaveformLog {
  private static final double NULL = -999;

  private WaveformLog() {}

  static boolean isIn(Path path) {
    return Decoding.read(path).lines().limit(200).anyMatch(TextFormat::isWaveformLog);
  }

  static Gather read(Path path) {
    Sheet sheet = new Sheet(path, Columns.anyOf("depth"), "Depth and then each time");
    double[] depths = Columns.require(sheet, "depth", Columns.LENGTH);
    List<String> titles =
        Lists.filter(sheet.titles.subList(1, sheet.titles.size()), title -> !title.isEmpty());
    double[] times =
        Vectors.each(
            titles,
            title ->
                sheet.style().parse(title.replaceFirst(" ?\\p{L}+$", ""))
                    * (title.endsWith("ms") ? 1e-3 : 1e-6));
    double interval = (times[times.length - 1] - times[0]) / (times.length - 1);
    Require.that(
        IntStream.range(0, times.length)
            .allMatch(i -> Math.abs(times[i] - times[0] - i * interval) < 0.3 * interval),
        "%s has titles that are not times in even steps.",
        path);
    List<double[]> columns = Lists.tabulate(times.length, c -> sheet.numbers(c + 1));
    return Gather.of(
        Lists.tabulate(
            depths.length,
            row -> {
              double[] samples = Vectors.each(columns, column -> column[row]);
              boolean blank = Arrays.stream(samples).allMatch(v -> v == samples[0] && v <= NULL);
              return Trace.of(blank ? Vectors.map(samples, v -> Double.NaN) : samples, interval)
                  .withStartSeconds(times[0])
                  .withReceiver(Position.of(0, depths[row]));
            }));
  }
}
