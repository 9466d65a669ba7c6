package org.seisq.workflows.internal.input;

import java.util.List;
import java.util.Optional;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.estimate.Flag;
import org.seisq.estimate.QProfile;
import org.seisq.internal.layers.Doubts;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.internal.outcome.Site;

/**
 * A survey's arrivals, with what was said of its headers.
 *
 * @param timing how the reader was changed, if the arrivals settled a header word's meaning
 * @param settled says what they settled, and which timing words were left unapplied
 * @param doubts what the arrivals still contradict
 * @param spoilt whether those doubts reach every layer
 */
public record Checked(
    DirectArrivals arrivals,
    Site site,
    Timing timing,
    List<Notice> settled,
    List<Notice> doubts,
    boolean spoilt) {
  /** Returns what was settled, and then what is still in doubt. */
  public List<Notice> notices() {
    return Lists.joined(settled, doubts);
  }

  /** Returns the well's formations as layers over the receivers, if it has any. */
  public Optional<Layers> formations() {
    return site.layers(
        Vectors.each(
            Lists.filter(arrivals.levels(), l -> !Double.isNaN(l.confidence() + l.depth())),
            Level::depth));
  }

  /** Returns this with what was said of the files first. */
  Checked after(List<Notice> earlier) {
    return new Checked(arrivals, site, timing, Lists.joined(earlier, settled), doubts, spoilt);
  }

  /**
   * Returns a profile flagged for the geometry, for its own warnings, and for some of the run's.
   */
  public QProfile flagged(QProfile profile, List<Notice> warnings) {
    return Doubts.flagged(
        spoilt ? profile.withFlag(Flag.DOUBTFUL_GEOMETRY) : profile,
        Lists.joined(profile.notices(), warnings));
  }
}
