package org.seisq.segy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.seisq.internal.files.Clock;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;

/** The records that are cut from a continuous recording, all of one length. */
final class FibreRecords {
  /** A time within this share of an interval of a sample is on it. */
  private static final double ON_SAMPLE = 1e-4;

  /** A recording this many seconds long is hardly one shot. */
  private static final double CONTINUOUS = 30;

  /**
   * One record.
   *
   * @param number its shot's place in the list given, from 1
   * @param first its first sample in the file
   * @param lag seconds from the shot to that sample
   */
  record Cut(int number, long first, double lag) {}

  final List<Cut> cuts = new ArrayList<>();
  final long length;

  FibreRecords(Path path, Recording recording, double interval, Settings told, TraceSource log) {
    long held = recording.sampleCount();
    double[] times = times(path, recording, told);
    if (times.length == 0 && Double.isNaN(told.get(Fibre.LENGTH))) {
      double trigger = recording.trigger().orElse(0);
      cuts.add(new Cut(1, 0, 0 - trigger));
      length = held;
      if (!isContinuous(recording)) {
        return;
      }
      if (recording.trigger().isPresent()) {
        log.note(
            "The file is one record, shot at its trigger %s s after its first sample"
                + " ([{Fibre.withTimeWindow} or {Fibre.withShotTimes} overrides]).",
            trigger);
      } else if (held * interval > CONTINUOUS) {
        log.warn(
            "#one-long-record: All %s s were taken as one record, shot at the first sample; [give"
                + " {Fibre.withTimeWindow} or {Fibre.withShotTimes}].",
            held * interval);
      } else {
        log.note(
            "The file is one record, shot at its first sample ([{Fibre.withTimeWindow} or"
                + " {Fibre.withShotTimes} overrides]).");
      }
      return;
    }
    Require.that(
        interval > 0,
        "%s states no sample interval; [give it with {SeismicReader.withIntervalSeconds}].",
        path);
    double[] shots = times.length == 0 ? new double[1] : times;
    double seconds =
        Double.isNaN(told.get(Fibre.LENGTH)) && shots.length > 1
            ? Vectors.min(shots.length - 1, k -> shots[k + 1] - shots[k])
            : told.get(Fibre.LENGTH);
    long wanted =
        Double.isNaN(seconds)
            ? held - sampleAt(shots[0], interval)
            : Math.max(1, (long) (seconds / interval + ON_SAMPLE));
    List<Cut> inside = new ArrayList<>();
    for (int k = 0; k < shots.length; k++) {
      long first = sampleAt(shots[k], interval);
      double lag = first * interval - shots[k];
      if (first >= 0 && first < held) {
        inside.add(new Cut(k + 1, first, Math.abs(lag) < ON_SAMPLE * interval ? 0 : lag));
      }
    }
    Require.that(
        !inside.isEmpty(),
        "%s holds %s s%s, and no record asked for starts within that; [change"
            + " {Fibre.withTimeWindow} or {Fibre.withShotTimes}].",
        path,
        held * interval,
        recording.start().map(start -> " from " + start).orElse(""));
    length = Math.min(wanted, held - inside.get(0).first);
    inside.stream().filter(cut -> cut.first + length <= held).forEach(cuts::add);
    if (length < wanted) {
      log.warn(
          "#record-cut-short: %s ends %s s into the record asked for, which is that much shorter"
              + " than %s s.",
          path.getFileName(), length * interval, seconds);
    }
    // Times by the clock serve many files, so those in no part of this one are expected.
    int lost = (told.get(Fibre.INSTANTS).isEmpty() ? shots.length : inside.size()) - cuts.size();
    if (lost > 0) {
      log.warn(
          "#shots-beyond-file: %s ends before the record of %s of the shots does, so that many were"
              + " left out; [check {Fibre.withShotTimes} and {Fibre.withRecordLength}].",
          path.getFileName(), lost);
    }
    log.note(
        "%s record%s of %s s, each with time zero at its start.",
        cuts.size(), cuts.size() == 1 ? "" : "s", length * interval);
  }

  private static long sampleAt(double seconds, double interval) {
    return (long) Math.ceil(seconds / interval - ON_SAMPLE);
  }

  /** Tells a recorder's stream from a file of traces that have their own shots and times. */
  static boolean isContinuous(Recording recording) {
    return recording.acquisition().isPresent() || recording.start().isPresent();
  }

  private static double[] times(Path path, Recording recording, Settings told) {
    if (told.get(Fibre.INSTANTS).isEmpty()) {
      return Vectors.each(told.get(Fibre.SECONDS), t -> t);
    }
    Instant start =
        recording
            .start()
            .orElseThrow(
                () ->
                    Require.refusal(
                        "%s states no start time; [give {Fibre.withShotTimes} in seconds from its"
                            + " first sample].",
                        path));
    return Vectors.each(told.get(Fibre.INSTANTS), t -> Clock.between(start, t));
  }
}
