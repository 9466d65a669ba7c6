package org.seisq.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.layers.LayerRegression;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;

/**
 * Every level's samples as one free source pulse and its near field through the absorbing filter,
 * with a free gain, delay and t*.
 *
 * <p>The model is cut as the data are, so the window biases nothing. Each Gauss–Newton step solves
 * for the source with the levels' own unknowns eliminated, and then regresses the levels' t* on the
 * layers. Times are in periods.
 */
final class WaveformModel {
  /** The noise floor as a share of the peak. It starts far higher, to damp the first steps. */
  private static final double FLOOR = 0.001;

  private static final double FIRST_FLOOR = 0.05;

  /** The largest step in a level's delay or t*, in periods, for which the model is linear. */
  private static final double MOST_STEP = 0.1;

  /** The prior on a source's samples: a share of the local size, and a share of the peak. */
  private static final double ROOM = 0.3;

  private static final double LEAST_ROOM = 0.003;

  final Pulses pulses;
  final LayerRegression regression;
  final double period;

  /** Each pulse's t* since its group's least absorbed. */
  final double[] tStar;

  private final LayeredSurvey survey;
  private final List<double[]> known;
  private final int[] groups;
  private final double[] gain;
  private final double[] delay;
  private final double[][] sources;
  private final double[][] firstSources;
  private final double[][] room;
  private final NearField nearField;
  private final Clutter clutter;

  /** Each pulse's t* as the last step measured it. */
  TStars measured = new TStars(new double[0], new double[0]);

  private PulseFilters filters;
  private LayerRegression.@Nullable Fit last;
  private int steps;
  private List<LevelSystem> systems = List.of();
  private List<NormalEquations.Solution> solutions = List.of();

  /** Starts from a t* in seconds for each of the survey's levels. */
  WaveformModel(LayeredSurvey survey, Pulses pulses, Paths paths, IntToDoubleFunction first) {
    this.survey = survey;
    this.pulses = pulses;

    period = survey.arrivals.periodSeconds();
    int count = pulses.members.length;
    groups = Arrays.stream(pulses.members).map(i -> survey.groups[i]).toArray();
    regression = new LayerRegression(survey, pulses.members, groups, paths::steps);
    filters = filters(0);
    known = Arrays.stream(pulses.members).mapToObj(i -> paths.filter(i, filters)).toList();
    tStar = Vectors.tabulate(count, i -> first.applyAsDouble(pulses.members[i]) / period);
    gain = new double[count];
    delay = new double[count];

    clutter = new Clutter(count, pulses.size - pulses.onset / 2);
    nearField = new NearField(survey, pulses.members, groups, paths);
    sources = new double[survey.groupCount()][];
    Arrays.setAll(sources, group -> start(group, paths.plainest()));
    firstSources = Stream.of(sources).map(double[]::clone).toArray(double[][]::new);
    room = Stream.of(sources).map(WaveformModel::room).toArray(double[][]::new);
    List<double[]> spectra = spectra();
    IntStream.range(0, count).forEach(i -> align(i, spectra.get(groups[i])));
  }

  private PulseFilters filters(double exponent) {
    return new PulseFilters(
        Fft.size(3 * pulses.size + 4 * LevelSystem.MARGIN), pulses.step, period, exponent);
  }

  private int[] members(int group) {
    return Lists.indices(groups.length, i -> groups[i] == group);
  }

  /** Starts a source as the mean of its least absorbed pulses, from which t* is then counted. */
  private double[] start(int group, int plainest) {
    int[] members = members(group);
    List<Integer> least =
        Arrays.stream(members)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> plainest < 0 ? tStar[i] : Math.abs(pulses.members[i] - plainest)))
            .limit(Math.max(1, members.length / 12))
            .toList();
    double zero = Stats.mean(least, i -> tStar[i]);
    Arrays.stream(members).forEach(i -> tStar[i] -= zero);
    nearField.countFrom(least, members);
    double[] mean = new double[pulses.size];
    least.forEach(
        i ->
            Vectors.addScaled(
                mean,
                pulses.samples.get(i),
                Math.signum(Vectors.dot(pulses.samples.get(i), pulses.samples.get(least.get(0))))
                    / least.size()));
    return Samples.cut(mean, -LevelSystem.MARGIN, pulses.size + 2 * LevelSystem.MARGIN);
  }

  /** Returns the prior standard deviation of each of a source's samples. */
  private static double[] room(double[] source) {
    int margin = LevelSystem.MARGIN;
    return Vectors.tabulate(
        source.length,
        m -> {
          int inside = Math.max(margin, Math.min(source.length - 1 - margin, m));
          return (m == inside ? ROOM : 1) * Vectors.peak(Samples.around(source, inside, 2))
              + LEAST_ROOM;
        });
  }

  /** Returns the sources' transforms, with time zero at the window's first sample. */
  private List<double[]> spectra() {
    return Stream.of(sources)
        .map(
            source -> {
              double[] periodic = new double[filters.length];
              for (int m = 0; m < source.length; m++) {
                periodic[Math.floorMod(m - LevelSystem.MARGIN, periodic.length)] = source[m];
              }
              return Fft.forward(periodic, periodic.length);
            })
        .toList();
  }

  private double[] path(int i, double shift) {
    return PulseFilters.product(filters.path(tStar[i], shift, nearField.radians(i)), known.get(i));
  }

  /** Finds the delay at which the model's main lobe matches the level's, and the gain. */
  private void align(int i, double[] source) {
    int head =
        (int)
            Math.min(
                pulses.size,
                pulses.onset + (survey.arrivals.peakLagSeconds() + period / 2) / pulses.step + 1);
    double[] data = Arrays.copyOf(pulses.samples.get(i), Math.max(2, head));
    double best = -1;
    for (int j = -5; j <= 3; j++) {
      double[] model = Fft.inverse(PulseFilters.product(source, path(i, j * 0.06)), data.length);
      if (Math.abs(Vectors.cosine(data, model)) > best) {
        best = Math.abs(Vectors.cosine(data, model));
        delay[i] = j * 0.06;
        gain[i] = Vectors.dot(data, model) / Vectors.dot(model, model);
      }
    }
  }

  /** Changes the exponent and scales t*, keeping each pulse at the dominant frequency. */
  void setExponent(double exponent, double factor) {
    filters = filters(exponent);
    for (int i = 0; i < tStar.length; i++) {
      gain[i] *= Math.exp(Math.PI * tStar[i] * (factor - 1));
      tStar[i] *= factor;
    }
  }

  /**
   * Takes one Gauss–Newton step and returns its regression, whose variances are sought again or are
   * the last step's.
   */
  LayerRegression.Fit step(boolean seek) {
    List<double[]> spectra = spectra();
    double floor = Math.max(FLOOR, FIRST_FLOOR * Math.pow(0.3, steps++));
    systems =
        Parallel.map(
            tStar.length,
            () -> new LevelSystem.Workspace(filters, pulses.size, clutter.of(0).length),
            (work, i) ->
                new LevelSystem(
                    work,
                    pulses.onset,
                    pulses.samples.get(i),
                    pulses.noise.get(i),
                    filters,
                    spectra.get(groups[i]),
                    Vectors.scaled(path(i, delay[i]), gain[i]),
                    nearField.nearness(i),
                    clutter.of(i),
                    floor * floor));
    solutions = Parallel.map(sources.length, g -> solveSource(g, spectra.get(g)));
    double[][] left = new double[tStar.length][];
    Arrays.setAll(
        left,
        i ->
            Vectors.tabulate(
                3,
                j ->
                    systems.get(i).along[j]
                        - Vectors.dot(
                            systems.get(i).bySource[j], solutions.get(groups[i]).values())));
    measured =
        byLevel(i -> tStar[i] + left[i][LevelSystem.T_STAR] / hold(i), i -> Math.pow(hold(i), -2));
    LayerRegression.Fit fit =
        seek || last == null ? regression.rough(measured, last) : regression.refit(last, measured);
    last = fit;
    for (int i = 0; i < tStar.length; i++) {
      move(i, left[i], fit.smoothed(i) / period);
    }
    for (int g = 0; g < sources.length; g++) {
      Vectors.addScaled(sources[g], solutions.get(g).values(), 1);
      nearField.move(g, solutions.get(g).values());
    }
    if (steps > 1) {
      clutter.learn(systems);
    }

    return fit;
  }

  private double hold(int i) {
    return systems.get(i).triangle[LevelSystem.T_STAR][LevelSystem.T_STAR];
  }

  /** Files each pulse's value and variance, in periods, under its level and in seconds. */
  private TStars byLevel(IntToDoubleFunction value, IntToDoubleFunction variance) {
    TStars all = new TStars(new double[survey.levels.size()], new double[survey.levels.size()]);
    for (int i = 0; i < tStar.length; i++) {
      all.values()[pulses.members[i]] = period * value.applyAsDouble(i);
      all.variances()[pulses.members[i]] = period * period * Math.min(1, variance.applyAsDouble(i));
      all.noiseShares()[pulses.members[i]] = Math.max(0, Math.min(1, systems.get(i).noiseShare));
    }
    return all;
  }

  private NormalEquations.Solution solveSource(int group, double[] spectrum) {
    double[] source = sources[group];
    int unknowns = source.length + 1;
    NormalEquations equations = new NormalEquations(unknowns);
    double weight = 0;
    for (int i : members(group)) {
      LevelSystem system = systems.get(i);
      equations.addGathered(system.sourceMatrix, system.sourceSide);
      weight += Math.pow(system.triangle[LevelSystem.GAIN][LevelSystem.GAIN], 2);
    }
    // The source's size, time and t* trade exactly against the levels', so they are held.
    double firmly = weight;
    equations.add(
        Misfit.penalty(
            new DenseOperator(
                Stream.of(
                        source,
                        filtered(spectrum, filters.delay),
                        filtered(spectrum, filters.absorption))
                    .map(row -> Arrays.copyOf(row, unknowns))
                    .toArray(double[][]::new)),
            j -> firmly));
    // Samples that the window hardly sees could otherwise grow without limit, to fit the clutter.
    equations.add(
        Misfit.prior(
            unknowns,
            0,
            source.length,
            m -> firstSources[group][m] - source[m],
            m -> room[group][m]));
    equations.add(nearField.prior(group, unknowns));
    return equations.solve();
  }

  /** Returns a source's samples after a filter. */
  private double[] filtered(double[] spectrum, double[] filter) {
    double[] periodic = Fft.inverse(PulseFilters.product(spectrum, filter), filters.length);
    return Vectors.tabulate(
        sources[0].length, m -> periodic[Math.floorMod(m - LevelSystem.MARGIN, periodic.length)]);
  }

  private void move(int i, double[] left, double wanted) {
    double[][] r = systems.get(i).triangle;
    double more = limited(wanted - tStar[i], MOST_STEP);
    double later = limited((left[1] - r[1][2] * more) / r[1][1], MOST_STEP);
    tStar[i] += more;
    delay[i] = limited(delay[i] + later, 1);
    gain[i] *= Math.exp(limited((left[0] - r[0][1] * later - r[0][2] * more) / r[0][0], 0.5));
  }

  private static double limited(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }

  /** Returns the slopes' covariance from the errors of the source pulses. */
  Covariance sourceCovariance(List<double[]> influences) {
    return IntStream.range(0, sources.length)
        .mapToObj(
            g -> {
              List<double[]> pulls = Lists.map(influences, influence -> pull(g, influence));
              List<double[]> moved = Lists.map(pulls, solutions.get(g)::covariance);
              return Covariance.of(pulls.size(), (j, k) -> Vectors.dot(pulls.get(j), moved.get(k)));
            })
        .reduce(Covariance::plus)
        .orElseThrow();
  }

  /** Returns how a slope moves with each of a source's samples, and its near field. */
  private double[] pull(int group, double[] influence) {
    double[] pull = new double[sources[group].length + 1];
    for (int i : members(group)) {
      Vectors.addScaled(
          pull, systems.get(i).bySource[LevelSystem.T_STAR], period * influence[i] / hold(i));
    }
    return pull;
  }

  /** Returns how many seconds later than its pick each pulse puts the model's. */
  double[] delays() {
    return Vectors.scaled(delay, period);
  }

  /** Returns minus twice the logarithm of the likelihood, up to a constant. */
  double deviance() {
    return Vectors.sum(systems, s -> s.logDeterminant + s.misfit);
  }

  /** Returns how much more t* each level's phase shows than its amplitude. */
  TStars phaseExcess() {
    int k = List.of(PulseFilters.Distortion.values()).indexOf(PulseFilters.Distortion.PHASE);
    return byLevel(
        i -> systems.get(i).pulls[k] / systems.get(i).weights[k],
        i -> 1 / systems.get(i).weights[k]);
  }

  /** Returns how much each level's absorption bends: its t* times what the exponent lacks. */
  TStars bends() {
    int k = systems.get(0).pulls.length - 1;
    return byLevel(
        i -> systems.get(i).pulls[k] / systems.get(i).weights[k],
        i -> 1 / systems.get(i).weights[k]);
  }
}
