package org.seisq.workflows;

import java.io.Serializable;
import java.util.function.Function;
import org.seisq.core.Notice;
import org.seisq.workflows.internal.input.SurveyFiles;

/**
 * One shot of a survey, or a block of sparse shots to be fitted together, as the ranges of bytes
 * that hold it; or for an engine that {@linkplain ShotEngine#findsShots finds shots}, part of a
 * file to search. Tasks and their reports can be serialized, between machines with the same release
 * of SeisQ.
 */
public final class ShotTask implements Serializable {
  private static final long serialVersionUID = 2L;

  /** What a task asks for. */
  sealed interface Work extends Serializable permits ShotWork, SurveyScan.Stretch {
    SurveyFiles.Span span();
  }

  /** What a task gives. */
  sealed interface Outcome extends Serializable
      permits ShotStore.Entry, Failure, SurveyScan.Found {}

  /** Why a shot could not be analysed. */
  record Failure(int shot, Notice cause) implements Outcome {}

  final Work work;

  ShotTask(Work work) {
    this.work = work;
  }

  /**
   * Returns what runs the tasks of one run, from any number of threads. A bad shot is reported, not
   * thrown.
   *
   * @param job set up as the one that made the tasks. If it is not, or its files differ, the
   *     function throws a {@link org.seisq.core.SeisqException}
   */
  public static Function<ShotTask, Report> worker(VspJob job) {
    return new ShotWorker(job);
  }

  /** Returns the number of the shot's traces, with which its work and its report grow. */
  public int traceCount() {
    return work.span().size();
  }

  /** What became of a task. */
  public static final class Report implements Serializable {
    private static final long serialVersionUID = 2L;

    final Outcome outcome;

    Report(Outcome outcome) {
      this.outcome = outcome;
    }
  }
}
