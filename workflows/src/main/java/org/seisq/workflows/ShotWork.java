package org.seisq.workflows;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.seisq.internal.evidence.KnownWaves;
import org.seisq.segy.ByteRange;
import org.seisq.workflows.internal.input.SurveyFiles;
import org.seisq.workflows.internal.input.SurveyTables;
import org.seisq.workflows.internal.input.Timing;

/**
 * One shot, or a block of sparse shots to be fitted together, as the ranges of bytes that hold it.
 *
 * @param shot the shot's number, or for a block minus its first shot's
 * @param members the number of each of its shots, by that one's first trace
 */
@SuppressWarnings("NonApiType") // the map must be serializable
record ShotWork(
    int shot,
    TreeMap<Integer, Integer> members,
    int record,
    SurveyFiles.Span span,
    List<Piece> pieces,
    SurveyTables.Numbering numbering,
    Plan plan)
    implements ShotTask.Work {
  /**
   * What is settled once for all of a run's shots.
   *
   * @param feet whether the files' lengths are in feet
   * @param known the waves of the first usable shot, if it is dense
   * @param settings the job's, by which a worker knows that it was given the same one
   */
  record Plan(
      Timing timing,
      boolean feet,
      List<Double> layers,
      @Nullable KnownWaves known,
      String settings,
      long tables)
      implements Serializable {}

  /**
   * A shot's part of one file.
   *
   * @param file its place among the job's files
   * @param before the traces in the files before it
   */
  record Piece(int file, long content, boolean inRange, int before, ByteRange range)
      implements Serializable {}

  int shotOf(int trace) {
    return Objects.requireNonNull(members.floorEntry(trace)).getValue();
  }
}
