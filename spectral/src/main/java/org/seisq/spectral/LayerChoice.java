package org.seisq.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.layers.Boundaries;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * Layers that the data resolve, for when the user gives none.
 *
 * <p>They come from the model that the fit itself uses. A step in 1/Q is added where it is
 * likeliest, for as long as one more step is likelier than none. Each layer's answer is the mean of
 * a 1/Q that may still vary inside it, so a boundary that is misplaced biases nothing.
 */
public final class LayerChoice extends Value {
  private static final int LEAST_LEVELS = 6;

  private final Layers layers;
  private final Notice explanation;

  private LayerChoice(Layers layers, Notice explanation) {
    super(layers, explanation);
    this.layers = layers;
    this.explanation = explanation;
  }

  /**
   * Chooses layers from the shallowest used level to the deepest.
   *
   * @throws SeisqException if every usable level is at one depth
   */
  public static LayerChoice of(DirectArrivals arrivals) {
    List<Level> levels = arrivals.used();
    double top = levels.get(0).depth();
    double bottom = levels.get(levels.size() - 1).depth();
    Require.that(
        bottom > top, "Every usable level is at %s m, and Q needs at least two depths.", top);
    LayeredSurvey survey = new LayeredSurvey(arrivals, Layers.of(top, bottom), true);
    if (Lists.distinct(levels, Level::depth) <= 2 * LEAST_LEVELS || survey.isEmpty()) {
      return new LayerChoice(
          rounded(DoubleStream.of(top, bottom), levels),
          Notice.of(
              "One layer was fitted, since %s levels are too few to place a boundary.",
              levels.size()));
    }
    TStars measured = AmplitudeFit.of(survey, Double.NaN).measured();
    Layers layers =
        rounded(
            DoubleStream.concat(
                DoubleStream.of(top, bottom),
                Arrays.stream(Boundaries.in(survey, measured, LEAST_LEVELS))),
            levels);
    return new LayerChoice(
        layers,
        Notice.of(
            "Layers were chosen from the data: a boundary was put wherever a step in Q is likelier"
                + " than none, with at least %s levels to a layer. That gave %s; [{withLayers} sets"
                + " your own].",
            LEAST_LEVELS, layers));
  }

  /** Returns layers with round boundaries, near enough for the levels to count as on them. */
  private static Layers rounded(DoubleStream boundaries, List<Level> levels) {
    double step =
        Math.min(
            1,
            Math.pow(
                10, Math.floor(Math.log10(Stats.spacing(Vectors.each(levels, Level::depth)) / 6))));
    return Layers.of(
        boundaries
            .map(z -> Text.rounded(Math.rint(z / step) * step, 10))
            .distinct()
            .sorted()
            .toArray());
  }

  /** Returns the layers. */
  public Layers layers() {
    return layers;
  }

  /** Returns how they were chosen, in words. */
  public String explanation() {
    return explanation.toString();
  }

  /** Returns the explanation as a value, with the option that overrules the choice. */
  public Notice notice() {
    return explanation;
  }

  @Override
  public String toString() {
    return explanation();
  }
}
