package org.seisq.internal.layers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.conditioning.Level;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.internal.evidence.Dip;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.propagation.SnellRay;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;

/**
 * Interval velocities from picks along Snell rays, and so the time that each ray spends in each
 * layer.
 *
 * <p>Thick layers are divided, since t* follows time and velocity seldom keeps to the user's
 * boundaries. What lies between the source and the nearest layer is one more unknown, the
 * overburden.
 */
public final class RayTimes {
  private static final int MOST_SLICES = 32;
  private static final int LEVELS_PER_SLICE = 5;

  /** The shares of the spacing within which a level is on a boundary, and is near it. */
  private static final double ON_BOUNDARY = 0.1;

  private static final double CLEAR_OF_BOUNDARY = 0.25;

  private final List<Level> levels;
  private final Dip dip;

  /** Each level's source, with the beds turned flat. */
  private final List<Position> sources;

  private final int layerCount;
  private final double[] tops;

  /** The layer that each slice belongs to; the overburden comes after the last. */
  private final int[] owner;

  private final double bottom;
  private final double spacing;
  private final double[] slowness;
  private final double[] residuals;

  /** Whether a slice's velocity met its limit, or was not determined. */
  private final boolean[] held;

  /** Each level's shot, and how late each was fired, in seconds. */
  private final int[] shots;

  private final double[] delays;
  private List<double[]> lengths = List.of();
  private final List<double[]> layerTimes;

  /**
   * Fits the levels' picks, with a time zero for each source, and a delay for each shot if asked.
   */
  RayTimes(
      List<Level> levels,
      int[] groups,
      Layers layers,
      double period,
      boolean divide,
      boolean timeEachShot,
      Dip dip) {
    this.levels = levels;
    this.dip = dip;
    sources = Lists.map(levels, l -> dip.flattened(l.source(), l.receiver()));
    layerCount = layers.count();
    double[] depths = Vectors.each(levels, Level::depth);
    spacing = Stats.spacing(depths);
    bottom = Math.min(layers.bottom(layerCount - 1), Vectors.max(depths) + spacing);
    double start = Math.max(layers.top(0), Vectors.min(depths) - 1.5 * spacing);
    double source = Vectors.min(sources, Position::depth);
    TreeMap<Double, Integer> slices = new TreeMap<>();
    if (source < start - 0.01 * spacing) {
      slices.put(source, layerCount);
    }
    for (int k = 0; k < layerCount; k++) {
      double top = Math.max(layers.top(k), start);
      double end = Math.min(layers.bottom(k), bottom);
      int inside =
          Lists.distinct(
              Lists.filter(levels, l -> l.depth() > top && l.depth() <= end), Level::depth);
      int count =
          divide ? Math.max(1, Math.min(inside / LEVELS_PER_SLICE, MOST_SLICES / layerCount)) : 1;
      for (int j = 0; j < count && end > top; j++) {
        slices.put(top + (end - top) * j / count, k);
      }
    }
    if (Vectors.max(levels, l -> l.source().depth()) > bottom + 0.01 * spacing) {
      slices.put(bottom, layerCount);
    }
    tops = slices.keySet().stream().mapToDouble(z -> z).toArray();
    owner = slices.values().stream().mapToInt(k -> k).toArray();
    slowness = new double[tops.length];
    residuals = new double[levels.size()];
    held = new boolean[tops.length];

    Map<Integer, Integer> numbers = new HashMap<>();
    shots =
        levels.stream()
            .mapToInt(
                l -> timeEachShot ? numbers.computeIfAbsent(l.shot(), key -> numbers.size()) : 0)
            .toArray();
    delays = new double[Math.max(1, numbers.size())];
    fit(groups, period);
    layerTimes = Lists.map(lengths, this::byLayer);
  }

  static boolean isUpgoing(List<Level> levels) {
    Level middle = levels.get(levels.size() / 2);
    return middle.source().depth() > middle.depth();
  }

  private void fit(int[] groups, double period) {
    double[] picks = Vectors.each(levels, Level::travelSeconds);
    double[] distances = Vectors.each(levels, l -> l.source().distanceTo(l.receiver()));
    double moveout = Line.fit(distances, picks).slope();
    // Below a slow surface, an offset source can make times fall with depth.
    double typical =
        moveout > 0 ? moveout : Stats.median(picks.length, i -> picks[i] / distances[i]);
    if (!(typical > 0 && Vectors.max(picks) - Vectors.min(picks) > 0.02 * period)) {
      throw SeisqException.of(
          Notice.of(
              "#no-moveout: The arrivals do not move out with depth, so the gather may be flattened"
                  + " or its depths wrong; [give raw traces, or check the geometry with"
                  + " {Seisq.info}]."),
          Gather.of(Lists.map(levels, Level::trace)));
    }
    Arrays.fill(slowness, typical);
    int slices = tops.length;
    int firstShot = slices + Arrays.stream(groups).max().orElse(0) + 1;
    int unknowns = firstShot + delays.length;
    double jitter = delays.length > 1 ? 0.1 * period : 1e-6 * period;
    // Times within one shot are far finer than the trigger, and must be left to show it.
    double error = (delays.length > 1 ? 0.004 : 0.02) * period;
    // A source below is seldom timed, so its origin may be anywhere.
    double timeZero =
        isUpgoing(levels) ? Vectors.peak(picks) + typical * Vectors.max(distances) : period;
    Misfit thin = thinAsNeighbours(unknowns, typical);
    for (int pass = 0; pass < 12; pass++) {
      trace();
      double spread = jitter;

      // The first rays are straight, and their misfit must not outweigh what is known of time zero.
      // The shots' delays are then freed, or a wrong slope would go on justifying its own misfit.
      boolean fresh = pass == 1 && delays.length > 1;
      double limit =
          fresh
              ? error
              : Math.max(pass == 0 ? period / 4 : error, 2 * Stats.robustDeviation(residuals));
      double[][] rows = new double[picks.length][];
      for (int i = 0; i < picks.length; i++) {
        rows[i] = Arrays.copyOf(lengths.get(i), unknowns);
        rows[i][slices + groups[i]] = 1;
        rows[i][firstShot + shots[i]] = 1;
      }
      Misfit times =
          new Misfit(
              new DenseOperator(rows),
              picks,
              Arrays.stream(residuals)
                  .map(r -> (fresh ? 1 : limit / Math.max(limit, Math.abs(r))) / (limit * limit))
                  .toArray());
      // Weak priors settle only what the picks cannot: gaps, and time zero against the overburden.
      NormalEquations.Solution solution =
          NormalEquations.solve(
              times,
              Misfit.prior(unknowns, 0, slices, j -> typical, j -> 2 * typical),
              Misfit.prior(
                  unknowns, slices, unknowns, j -> 0, j -> j < firstShot ? timeZero : spread),
              belowAsLastLayer(unknowns, typical),
              thin);
      double[] solved = solution.values();
      System.arraycopy(times.residuals(solved), 0, residuals, 0, picks.length);
      System.arraycopy(solved, firstShot, delays, 0, delays.length);
      // Shots are tied as closely as their delays show them to be.
      jitter = pass < 2 || delays.length == 1 ? jitter : Vectors.rms(unshrunk()) + 1e-6 * period;
      double change = 0;
      for (int j = 0; j < slices; j++) {
        double next = Math.max(solved[j], typical / 10);
        change = Math.max(change, Math.abs(next / slowness[j] - 1));
        slowness[j] = next;
        held[j] = next > solved[j] || !solution.determines(j);
      }

      if (change < 1e-3 && pass > 2) {
        break;
      }
    }
    trace();
  }

  /**
   * Returns the prior that the rock under an array is like its deepest layer, since nothing else
   * fixes a ray's angle there. One slice would pass a thin bed's velocity on to every layer's.
   */
  private Misfit belowAsLastLayer(int unknowns, double typical) {
    int last = tops.length - 1;
    boolean below = isUpgoing(levels) && last > 0 && owner[last] == layerCount;
    double[] row =
        Vectors.tabulate(
            unknowns, j -> below && j < last && owner[j] == owner[last - 1] ? thickness(j) : 0);
    row[last] = -Vectors.sum(row);
    return Misfit.penalty(
        new DenseOperator(row), j -> below ? Math.pow(0.002 * typical * row[last], -2) : 0);
  }

  /**
   * Returns the prior that a bed between two levels is like the next. No pick shows it, and rays
   * would run along a fast one.
   */
  private Misfit thinAsNeighbours(int unknowns, double typical) {
    double slack = ON_BOUNDARY * spacing;
    double[][] rows = new double[tops.length][unknowns];
    for (int j :
        Lists.indices(
            tops.length,
            j -> tops.length > 1 && owner[j] < layerCount && thickness(j) < spacing - 2 * slack)) {
      double end = tops[j] + thickness(j);
      if (Lists.distinct(
              Lists.filter(levels, l -> l.depth() >= tops[j] - slack && l.depth() <= end + slack),
              Level::depth)
          < 2) {
        rows[j][j] = 1;
        rows[j][j + 1 < tops.length ? j + 1 : j - 1] = -1;
      }
    }
    return Misfit.penalty(new DenseOperator(rows), j -> Math.pow(0.02 * typical, -2));
  }

  private void trace() {
    lengths =
        Parallel.map(
            levels.size(),
            i ->
                Vectors.scaled(
                    SnellRay.lengths(tops, slowness, sources.get(i), levels.get(i).receiver()),
                    dip.cosine()));
  }

  /**
   * Returns each shot's delay with what its prior held back, which would shrink the prior further.
   */
  private double[] unshrunk() {
    double[] sums = new double[delays.length];
    int[] counts = new int[delays.length];
    for (int i = 0; i < shots.length; i++) {
      sums[shots[i]] += residuals[i];
      counts[shots[i]]++;
    }
    return Vectors.tabulate(delays.length, s -> delays[s] + sums[s] / counts[s]);
  }

  /** Returns a ray's time in each layer, and last in the overburden. */
  public double[] times(int level) {
    return layerTimes.get(level).clone();
  }

  private double[] byLayer(double[] legs) {
    double[] times = new double[layerCount + 1];
    for (int j = 0; j < tops.length; j++) {
      times[owner[j]] += legs[j] * slowness[j];
    }
    return times;
  }

  /** Returns how many seconds late a level's shot was fired, by its monitor and by its picks. */
  public double delay(int level) {
    return delays[shots[level]]
        + levels.get(level).pickSeconds()
        - levels.get(level).travelSeconds();
  }

  /**
   * Returns the squared sine of a ray's angle from the vertical in a layer, or NaN if it misses it.
   */
  public double obliquity(int level, int layer) {
    double top = Math.min(levels.get(level).depth(), levels.get(level).source().depth());
    double end = Math.max(levels.get(level).depth(), levels.get(level).source().depth());
    double descent =
        Vectors.sum(
            tops.length,
            j ->
                owner[j] != layer
                    ? 0
                    : Math.max(0, Math.min(end, tops[j] + thickness(j)) - Math.max(top, tops[j])));
    double length = Vectors.sum(tops.length, j -> owner[j] == layer ? lengths.get(level)[j] : 0);
    return Math.max(0, 1 - Math.pow(descent / length, 2));
  }

  /** Returns the cosine of a ray's angle from the vertical where it reaches its level. */
  double cosine(int level) {
    Level at = levels.get(level);
    double[] legs = lengths.get(level);
    boolean up = at.source().depth() > at.depth();
    int j = up ? 0 : legs.length - 1;
    while (j >= 0 && j < legs.length && !(legs[j] > 0)) {
      j += up ? 1 : -1;
    }
    if (j < 0 || j == legs.length) {
      return 1;
    }
    double top =
        Math.max(
            j == 0 ? Double.NEGATIVE_INFINITY : tops[j], Math.min(at.depth(), at.source().depth()));
    double end =
        Math.min(
            j + 1 < tops.length ? tops[j + 1] : Double.POSITIVE_INFINITY,
            Math.max(at.depth(), at.source().depth()));
    return Math.min(1, (end - top) / legs[j]);
  }

  /** Returns how much later a level's pick is than its ray, in seconds. */
  public double residual(int level) {
    return residuals[level];
  }

  /** Tells whether the picks set a layer's velocity, and not the limit on it. */
  boolean isFitted(int layer) {
    return IntStream.range(0, held.length).anyMatch(j -> owner[j] == layer && !held[j]);
  }

  /** Returns a ray's whole length. */
  public double length(int level) {
    return Vectors.sum(lengths.get(level));
  }

  /** Returns a layer's interval velocity, or NaN if no ray enters it. */
  public double velocity(int layer) {
    double thickness = 0;
    double time = 0;
    for (int j = 0; j < tops.length; j++) {
      double h = owner[j] == layer ? thickness(j) : 0;
      thickness += h;
      time += h * slowness[j];
    }
    return thickness / time;
  }

  /** Returns the model's vertical time from depth zero. The end slices go on up and down. */
  double verticalTime(double depth) {
    DoubleUnaryOperator below =
        z ->
            Vectors.sum(
                tops.length,
                j ->
                    slowness[j]
                        * ((j + 1 < tops.length ? Math.min(z, tops[j + 1]) : z)
                            - (j > 0 ? Math.min(z, tops[j]) : 0)));
    return below.applyAsDouble(depth) - below.applyAsDouble(0);
  }

  /**
   * Returns a level's vertical time. The model gives only the slant's share, since it trades time
   * zero against the overburden.
   */
  double verticalPick(int level) {
    Level at = levels.get(level);
    double above = verticalTime(at.source().depth());
    return above
        + (at.pickSeconds() - delay(level))
            * (verticalTime(at.depth()) - above)
            / (Vectors.sum(times(level)) + Double.MIN_NORMAL);
  }

  private double thickness(int slice) {
    return (slice + 1 < tops.length ? tops[slice + 1] : bottom) - tops[slice];
  }

  /** Returns the product of a downgoing SH ray's transmission coefficients. */
  public double transmission(int level, IntToDoubleFunction density) {
    double product = 1;
    double above = Double.NaN;
    Level at = levels.get(level);
    for (int j = 0; j < tops.length; j++) {
      double descent =
          Math.min(at.depth(), j + 1 < tops.length ? tops[j + 1] : at.depth())
              - Math.max(at.source().depth(), j > 0 ? tops[j] : at.source().depth());
      // The overburden's mean velocity says nothing of the contrast at its base.
      if (descent > 0 && owner[j] < layerCount) {
        double impedance =
            density.applyAsDouble(owner[j]) / slowness[j] * descent / lengths.get(level)[j];
        // Motion is continuous across a boundary, so a level just under one has not felt it yet.
        double felt =
            Math.max(
                0,
                Math.min(
                    1,
                    ((at.depth() - tops[j]) / spacing - ON_BOUNDARY)
                        / (CLEAR_OF_BOUNDARY - ON_BOUNDARY)));
        product *= Double.isNaN(above) ? 1 : Math.pow(2 * above / (above + impedance), felt);
        above = impedance;
      }
    }
    return product;
  }

  /** Returns a ray's time between each two of some depths. */
  double[] timesBetween(int level, double[] edges) {
    Level at = levels.get(level);
    double upper = Math.min(at.depth(), sources.get(level).depth());
    double lower = Math.max(at.depth(), sources.get(level).depth());

    double[] times = new double[edges.length - 1];
    for (int j = 0, c = 0; j < tops.length; j++) {
      double from = Math.max(upper, j > 0 ? tops[j] : upper);
      double to = Math.min(lower, j + 1 < tops.length ? tops[j + 1] : lower);
      for (c = Math.max(0, c - 1);
          to > from && owner[j] < layerCount && c < times.length && edges[c] < to;
          c++) {
        times[c] +=
            Math.max(0, Math.min(to, edges[c + 1]) - Math.max(from, edges[c]))
                * lengths.get(level)[j]
                * slowness[j]
                / (to - from);
      }
    }
    return times;
  }

  /** Returns how many seconds late the picks alone show a level's shot to have been fired. */
  double jitter(int level) {
    return delays[shots[level]];
  }

  /**
   * Returns the vertical time between each two of some depths. The end slices go on up and down.
   */
  double[] verticalTimesBetween(double[] edges) {
    return Vectors.tabulate(
        edges.length - 1, c -> verticalTime(edges[c + 1]) - verticalTime(edges[c]));
  }
}
