package org.seisq.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.TrackingSummary;
import org.seisq.evidence.WindowUsed;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.Dip;
import org.seisq.internal.geometry.TimeStep;
import org.seisq.internal.geometry.Timed;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** The levels within some layers, and their rays: where each by-layer estimator starts. */
public final class LayeredSurvey {
  /** A few to each slice of the velocity fit. */
  private static final int MOST_STACKED = 160;

  /** With fewer new depths to a setting, a free source costs more than any drift does. */
  private static final int LEAST_FOR_SOURCE = 5;

  /** Picks follow a broadening pulse, whose speed is uncertain by this multiple of 1/Q. */
  private static final double DISPERSION = 0.5;

  /** So many picks tie a boundary's time. */
  private static final int TIED = 3;

  /** The arrivals, less the levels outside the layers. */
  public final DirectArrivals arrivals;

  /** The layers. */
  public final Layers layers;

  /** The levels used, in order of depth. */
  public final List<Level> levels;

  /** How the levels were shot. */
  public final Shooting shooting;

  /** Each level's source spectrum, numbered from 0: one for each source group and shot point. */
  public final int[] groups;

  /** Where the picks step in time. */
  final List<TimeStep> steps;

  private final DirectArrivals all;
  private final double tolerance;
  private final double[] depths;
  private final @Nullable DipFit beds;

  /** Checks the layers against the survey and traces the rays, dividing thick layers if asked. */
  public LayeredSurvey(DirectArrivals all, Layers layers, boolean divide) {
    this(all, layers, divide, false);
  }

  private LayeredSurvey(DirectArrivals all, Layers layers, boolean divide, boolean free) {
    this.all = all;
    this.layers = layers;
    double[] surveyed =
        Vectors.each(
            Stream.concat(all.used().stream(), all.rejected().stream())
                .filter(l -> !Double.isNaN(l.depth()))
                .toList(),
            Level::depth);
    double first = Vectors.min(surveyed);
    double last = Vectors.max(surveyed);
    double spacing = Stats.spacing(surveyed);
    Require.that(
        spacing > 0,
        "Every receiver is at %s m, and Q needs at least two depths; [give them with"
            + " {SeismicJob.withGeometry} or {SeismicReader.withHeader}].",
        first);
    for (int k = 0; k < layers.count(); k++) {
      double overlap =
          Math.min(layers.bottom(k), last + spacing / 2)
              - Math.max(layers.top(k), first - spacing / 2);
      Require.that(
          overlap >= (layers.bottom(k) - layers.top(k)) / 4,
          "The layer from %s to %s m lies outside the survey, whose receivers span %s to %s m;"
              + " [change {withLayers}].",
          layers.top(k),
          layers.bottom(k),
          first,
          last);
    }
    // Boundaries are usually typed as the rounded depths of levels.
    tolerance = spacing / 10;
    Predicate<Level> inside =
        l ->
            l.depth() >= layers.top(0) - tolerance
                && l.depth() <= layers.bottom(layers.count() - 1) + tolerance;
    levels = Lists.filter(all.used(), inside);
    depths = Vectors.each(levels, Level::depth);
    arrivals =
        levels.isEmpty() || levels.size() == all.used().size()
            ? all
            : all.withOnly(inside, "outside the layers");
    steps = TimeStep.in(Lists.map(all.used(), l -> Timed.of(l, 0)), all.periodSeconds());
    shooting = new Shooting(all, levels, free);
    Map<Object, Integer> numbers = new HashMap<>();
    groups =
        levels.stream()
            .mapToInt(l -> numbers.computeIfAbsent(shooting.source(l), name -> numbers.size()))
            .toArray();
    boolean enough = IntStream.range(0, layers.count()).anyMatch(k -> span(k) > 0);
    List<Level> timed =
        Stream.concat(
                levels.stream(),
                stacked(all, inside.and(l -> numbers.containsKey(shooting.source(l)))))
            .toList();
    int[] sources =
        timed.stream().mapToInt(l -> numbers.getOrDefault(shooting.source(l), 0)).toArray();
    beds =
        enough
            ? DipFit.of(
                all,
                levels,
                dip ->
                    new RayTimes(
                        timed,
                        sources,
                        layers,
                        all.periodSeconds(),
                        divide,
                        shooting.separatesShots(),
                        dip))
            : null;
  }

  /** Returns some channels inside stacks, whose picks give the velocity between the stacks. */
  private static Stream<Level> stacked(DirectArrivals all, Predicate<Level> wanted) {
    if (all.evidence(TrackingSummary.class).stream().allMatch(t -> t.largestStack() == 1)) {
      return Stream.empty();
    }
    Set<Integer> leads = all.used().stream().map(Level::number).collect(Collectors.toSet());
    List<Level> channels =
        all.levels().stream()
            .filter(l -> l.isUsed() && !leads.contains(l.number()))
            .filter(wanted)
            .toList();
    int count = Math.min(MOST_STACKED, channels.size());
    return IntStream.range(0, count)
        .mapToObj(k -> channels.get(k * (channels.size() - 1) / Math.max(1, count - 1)));
  }

  /**
   * Returns this with a source spectrum for each setting, if settings share them and each has the
   * levels for one.
   */
  public Optional<LayeredSurvey> withFreeSources() {
    boolean possible =
        shooting.settings() > groupCount()
            && Lists.distinct(levels, Level::depth)
                >= (long) LEAST_FOR_SOURCE * shooting.settings();
    return possible ? Optional.of(new LayeredSurvey(all, layers, true, true)) : Optional.empty();
  }

  /** Tells whether no layer holds two levels to compare. */
  public boolean isEmpty() {
    return beds == null;
  }

  /** Returns the rays of a survey that is not empty. */
  public RayTimes rays() {
    return beds().rays();
  }

  DipFit beds() {
    return Objects.requireNonNull(beds);
  }

  /** Tells whether the source lies below the levels. */
  public boolean isUpgoing() {
    return RayTimes.isUpgoing(levels);
  }

  /** Returns the one of some levels, given in order of depth, that the wave reaches first. */
  public int nearestSource(List<Integer> members) {
    return members.get(isUpgoing() ? members.size() - 1 : 0);
  }

  /** Returns the number of source groups. */
  public int groupCount() {
    return Arrays.stream(groups).max().orElse(-1) + 1;
  }

  /** Splits the indices of levels by source group. */
  public Collection<List<Integer>> byGroup(IntStream indices) {
    return indices.boxed().collect(Collectors.groupingBy(i -> groups[i])).values();
  }

  /** Returns the indices of the levels in a layer, its boundaries included. */
  public int[] within(int layer) {
    double top = layers.top(layer) - tolerance;
    double bottom = layers.bottom(layer) + tolerance;
    return Lists.indices(depths.length, i -> depths[i] >= top && depths[i] <= bottom);
  }

  /** Returns how many metres of a layer lie between levels that share a source. */
  private double span(int layer) {
    Map<Integer, DoubleSummaryStatistics> byGroup = new HashMap<>();
    for (int i : within(layer)) {
      byGroup.computeIfAbsent(groups[i], g -> new DoubleSummaryStatistics()).accept(depths[i]);
    }
    return byGroup.values().stream().mapToDouble(d -> d.getMax() - d.getMin()).sum();
  }

  /** Returns a profile with velocities and evidence. Layers with too few levels are empty. */
  public QProfile profile(String method, Estimate estimates) {
    List<LayerQ> rows = new ArrayList<>();
    Estimate timing = isEmpty() ? estimates : LayerRegression.timing(this);
    for (int k = 0; k < layers.count(); k++) {
      double span = span(k);
      span = span > 0 && !PickChecks.areNoise(this, k) ? span : 0;
      InverseQ estimate = span > 0 ? estimates.interval(k) : InverseQ.missing();
      LayerQ row = LayerQ.of(layers.top(k), layers.bottom(k), estimate);
      // A singular fit leaves an interval without ends, and no number to report.
      if (Double.isInfinite(estimate.halfWidth())) {
        row = row.withInverseQ(InverseQ.missing()).withFlag(Flag.UNDERDETERMINED);
      }
      boolean partly = span > 0 && span + 20 * tolerance < 0.5 * (layers.bottom(k) - layers.top(k));
      row = span > 0 ? PickChecks.flag(withVelocity(row, k, timing.halfWidth(k)), this, k) : row;
      row = row.withTopSeconds(timeTo(layers.top(k)));
      rows.add(partly ? row.withFlag(Flag.PARTLY_COVERED) : row);
    }
    QProfile plain = QProfile.of(method, rows);
    return estimates
        .applyTo(
            Doubts.flagged(
                isEmpty() || beds().dip().equals(Dip.FLAT)
                    ? plain
                    : plain.withEvidence("dip", beds().dip()),
                Lists.filter(all.notices(), n -> !n.code().isEmpty())))
        .withEvidence("window", new WindowUsed(arrivals.window(), arrivals.band()));
  }

  private LayerQ withVelocity(LayerQ row, int layer, double share) {
    double velocity = rays().velocity(layer);
    double dispersion = row.inverseQ().isPresent() ? DISPERSION * row.inverseQ().value() : 0;
    return row.withVelocity(velocity, velocity * Math.hypot(share, dispersion));
  }

  /** Returns the vertical time from depth zero, or NaN if the source below has no known origin. */
  private double timeTo(double depth) {
    if (isEmpty() || isUpgoing()) {
      return Double.NaN;
    }
    // The model trades time zero against the overburden, so it is tied to the nearest picks.
    double[] apart =
        Vectors.each(levels, l -> Math.abs(l.depth() - depth) + l.source().offsetTo(l.receiver()));
    double reach = Stats.quantile(apart, Math.min(1, (TIED - 0.5) / (apart.length - 1)));
    List<Integer> nearest =
        Lists.sorted(
            Arrays.stream(Lists.indices(apart.length, i -> apart[i] <= reach)).boxed().toList(),
            i -> apart[i]);
    return depth == 0
        ? 0
        : rays().verticalTime(depth)
            + Stats.median(
                nearest.subList(0, Math.min(TIED, nearest.size())),
                i -> rays().verticalPick(i) - rays().verticalTime(levels.get(i).depth()));
  }

  /** Returns the profile of a survey that is empty. */
  public QProfile emptyProfile(String method) {
    return profile(method, Estimate.of(Vectors.tabulate(layers.count(), k -> Double.NaN)));
  }
}
