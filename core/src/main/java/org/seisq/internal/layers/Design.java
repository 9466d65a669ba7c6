package org.seisq.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.seisq.conditioning.Pulse;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.mixed.Anomaly;
import org.seisq.internal.mixed.Term;
import org.seisq.internal.values.Lists;

/**
 * The unknowns of the model of t*, term by term, with each level's coefficients. The layers' means
 * come first.
 */
final class Design {
  /** The overburden's 1/Q is seldom resolved, so it is the nearest layer's within this. */
  static final double OVERBURDEN_ERROR = 0.02;

  /** A plane wave from below has come through basement, whose 1/Q is zero within this. */
  private static final double BASEMENT_ERROR = 0.005;

  /** A prior on 1/Q, or on t* in periods, that is too wide to move what the data hold at all. */
  static final double FREE = 10;

  /** The sizes in periods that a setting's or a sonde's own t* may have. */
  private static final double[] SHOTS = {1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1};

  /**
   * Those of a source's drift over the survey. One too small to prove still biases Q, so none is
   * zero.
   */
  private static final double[] DRIFTS = {0.02, 0.06, 0.2};

  /** The step in t* that interference leaves at a boundary, in periods. */
  private static final double BOUNDARY = 3e-4;

  /**
   * A force's near field adds this t* in periods at one period's distance, 1/π³, and less as the
   * distance squared.
   */
  private static final double NEAR_FIELD = 0.032;

  /**
   * A gain in proportion to time adds this t* in periods at one period, and less as one over the
   * time.
   */
  private static final double GAIN = 0.015;

  /**
   * The odds that a survey has one thin lossy zone, and that a tool has one badly clamped sonde.
   */
  private static final double RARE = 0.3;

  /** What such a zone adds to 1/Q, give or take nearly as much. */
  private static final double ZONE = 0.05;

  /** 1/Q inside a layer correlates over this share of the survey's time. */
  private static final double SMOOTHNESS = 0.15;

  /** More settings or sondes cost too much, and average out. */
  private static final int MOST = 120;

  /** The sizes that 1/Q's variation inside a layer may have, as shares of its usual value. */
  private static final double[] WITHIN = {0.01, 0.15, 0.3, 0.6, 1.2};

  final List<Term> terms = new ArrayList<>();
  final List<Anomaly> anomalies = new ArrayList<>();

  /** The unknowns that the levels alone hold. */
  final int free;

  private final LayeredSurvey survey;
  private final int[] members;
  private final boolean plane;
  private final List<IntFunction<double[]>> columns = new ArrayList<>();

  /**
   * Sets out constant layers under some levels, each with the index of its constant, whose sensors
   * each see so many {@link BoundarySteps}.
   */
  Design(LayeredSurvey survey, int[] members, int[] constants, IntUnaryOperator steps) {
    this.survey = survey;
    this.members = members;
    int count = survey.layers.count();
    double period = survey.arrivals.periodSeconds();
    plane =
        survey
            .arrivals
            .evidence(TrackingSummary.class)
            .filter(TrackingSummary::planeWave)
            .isPresent();
    add(
        Term.of(ErrorTerm.LEVEL_SCATTER, count, FREE),
        i -> {
          double[] times = survey.rays().times(members[i]);
          times[survey.isUpgoing() ? count - 1 : 0] += plane ? 0 : times[count];
          double[] row = Arrays.copyOf(times, count);
          Vectors.addScaled(
              row, BoundarySteps.unit(survey, members[i]), steps.applyAsInt(members[i]));
          return row;
        });
    add(
        Term.of(ErrorTerm.OVERBURDEN, 1, plane ? BASEMENT_ERROR : OVERBURDEN_ERROR),
        i -> new double[] {survey.rays().times(members[i])[count]});
    classes(ErrorTerm.LEVEL_SCATTER, i -> constants[i], FREE * period);
    free = count + (int) Arrays.stream(constants).distinct().count();
    add(
        Term.of(ErrorTerm.BOUNDARY_STEPS, count - 1, BOUNDARY * period),
        i ->
            Vectors.tabulate(
                count - 1,
                k ->
                    Math.signum(survey.levels.get(members[i]).depth() - survey.layers.bottom(k))
                        / 2));
    add(
        Term.of(ErrorTerm.PULSE_MODEL, 1, NEAR_FIELD * period),
        i ->
            new double[] {
              Math.pow(Math.max(0.5, Vectors.sum(survey.rays().times(members[i])) / period), -2)
            });
    // A sweep's side lobes hide the noise before the picks, which is all that shows a gain.
    if (survey.arrivals.pulse() == Pulse.ZERO_PHASE) {
      add(
          Term.of(ErrorTerm.HIDDEN_GAIN, 1, GAIN * period),
          i ->
              new double[] {1 / Math.max(1, survey.levels.get(members[i]).pickSeconds() / period)});
    }
    Shooting shooting = survey.shooting;
    // Settings with a source each have a constant each, which leaves nothing for their own terms.
    int settings =
        shooting.separatesShots() && shooting.settings() > survey.groupCount()
            ? shooting.settings()
            : 0;
    if (settings > 1) {
      add(
          Term.of(ErrorTerm.SHOT_VARIATION, 1, Vectors.scaled(DRIFTS, period)),
          i -> new double[] {shooting.setting(members[i]) / (settings - 1.0)});
    }
    if (settings > 1 && settings <= MOST) {
      classes(
          ErrorTerm.SHOT_VARIATION,
          i -> shooting.setting(members[i]),
          Vectors.scaled(SHOTS, period));
    }
    int sondes = 1 + Arrays.stream(members).map(shooting::sonde).max().orElse(0);
    if (settings > 1 && sondes <= MOST) {
      int first = size();
      classes(
          ErrorTerm.LEVEL_SCATTER, i -> shooting.sonde(members[i]), Vectors.scaled(SHOTS, period));
      IntStream.range(first, size())
          .forEach(
              j ->
                  anomalies.add(
                      new Anomaly(j, j + 1, 0, SHOTS[SHOTS.length - 1] * period, RARE / sondes)));
    }
  }

  /**
   * Adds the errors that are in proportion to the layers' slopes: the steps that the sensor sees,
   * and the dip.
   */
  Design about(double[] slopes) {
    // A larger 1/Q is an unresolved layer's noise, which must not spoil its neighbours.
    double[] held = Vectors.map(slopes, q -> Math.max(-0.2, Math.min(0.2, q)));
    add(
        Term.of(ErrorTerm.BOUNDARY_STEPS, 1, 1),
        i -> new double[] {Vectors.dot(BoundarySteps.unit(survey, members[i]), held)});
    survey
        .beds()
        .doubted()
        .ifPresent(
            tilted ->
                add(
                    Term.of(ErrorTerm.DIP, 1, 1),
                    i -> {
                      double[] more = tilted.times(members[i]);
                      Vectors.addScaled(more, survey.rays().times(members[i]), -1);
                      return new double[] {Vectors.dot(held, more) + held[0] * more[held.length]};
                    }));
    return this;
  }

  /**
   * Lets 1/Q vary from cell to cell: smoothly, by a share of its usual value, and by one thin lossy
   * zone.
   */
  Design varying(DepthCells cells, double usual) {
    int first = size();
    int[] owners = cells.owners();
    double[] times = survey.rays().verticalTimesBetween(cells.edges());
    double length = SMOOTHNESS * Vectors.sum(times);
    add(
        new Term(
            ErrorTerm.Q_WITHIN_LAYER,
            Vectors.tabulate(
                times.length,
                c -> c > 0 && owners[c] == owners[c - 1] ? Math.exp(-times[c] / length) : 0),
            Vectors.scaled(WITHIN, Math.max(BASEMENT_ERROR, Math.min(2 * ZONE, usual)))),
        spent(cells));
    for (int width = 1; width <= 4; width *= 2) {
      for (int c = 0; c + width <= owners.length; c++) {
        if (owners[c] == owners[c + width - 1]) {
          anomalies.add(
              new Anomaly(
                  first + c, first + c + width, ZONE, 0.8 * ZONE, RARE / (3 * owners.length)));
        }
      }
    }
    return this;
  }

  /**
   * Adds a change of 1/Q from the top of each of some cells down, and offers one at each of some
   * others as an anomaly.
   */
  Design stepping(DepthCells cells, List<Integer> taken, List<Integer> offered) {
    IntFunction<double[]> spent = spent(cells);
    int next = terms.size();
    for (List<Integer> tops : List.of(taken, offered)) {
      add(
          Term.of(
              ErrorTerm.Q_WITHIN_LAYER,
              tops.size(),
              terms.size() == next ? OVERBURDEN_ERROR : 1e-5),
          i -> {
            double[] below = spent.apply(i);
            for (int c = below.length - 2; c >= 0; c--) {
              below[c] += below[c + 1];
            }
            return Vectors.each(tops, c -> below[c]);
          });
    }
    IntStream.range(size() - offered.size(), size())
        .forEach(
            j -> anomalies.add(new Anomaly(j, j + 1, 0, OVERBURDEN_ERROR, RARE / cells.count())));
    return this;
  }

  /** Returns each level's time in each cell. The overburden is like the cell next to it. */
  private IntFunction<double[]> spent(DepthCells cells) {
    double nearest = survey.levels.get(survey.isUpgoing() ? survey.levels.size() - 1 : 0).depth();
    int next = Lists.indices(cells.count() - 1, c -> cells.edges()[c + 1] <= nearest).length;
    return i -> {
      double[] row = survey.rays().timesBetween(members[i], cells.edges());
      row[next] += plane ? 0 : survey.rays().times(members[i])[survey.layers.count()];
      return row;
    };
  }

  private void add(Term term, IntFunction<double[]> coefficients) {
    terms.add(term);
    columns.add(coefficients);
  }

  /** Adds an unknown for each class of level. */
  private void classes(ErrorTerm name, IntUnaryOperator classOf, double... sizes) {
    int count = 1 + IntStream.range(0, members.length).map(classOf).max().orElse(0);
    add(
        Term.of(name, count, sizes),
        i -> {
          double[] row = new double[count];
          row[classOf.applyAsInt(i)] = 1;
          return row;
        });
  }

  int size() {
    return (int) Vectors.sum(terms, Term::count);
  }

  /** Returns each level's coefficients. */
  double[][] rows() {
    double[][] rows = new double[members.length][size()];
    for (int t = 0, first = 0; t < terms.size(); first += terms.get(t++).count()) {
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(columns.get(t).apply(i), 0, rows[i], first, terms.get(t).count());
      }
    }
    return rows;
  }
}
