package org.seisq.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.Level;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Value;
import org.seisq.model.EarthModel;
import org.seisq.model.KnownVsp;
import org.seisq.model.Noise;
import org.seisq.model.RandomVsp;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;

/**
 * A modelled survey with its truth.
 *
 * <p>Depths are in metres, and the truth is 1/Q for each layer.
 */
public final class KnownSurvey extends Value {
  private final Gather gather;
  private final Layers layers;
  private final double[] inverseQ;

  private KnownSurvey(Gather gather, Layers layers, double[] inverseQ) {
    super(gather, layers, inverseQ);
    this.gather = gather;
    this.layers = layers;
    this.inverseQ = inverseQ;
  }

  /**
   * Returns zero-offset VSPs of 41 levels over two layers, each with a Q from 20 to 120. The pulse
   * is causal, amplitudes are true, noise is 70 dB down, and there are no reflections, so an
   * estimator's error is its own.
   */
  public static Arbitrary<KnownSurvey> arbitrary() {
    Arbitrary<Integer> q = Arbitraries.integers().between(20, 120);
    return Combinators.combine(
            q,
            q,
            Arbitraries.integers().between(1800, 3200),
            Arbitraries.integers().between(45, 75))
        .as(KnownSurvey::of);
  }

  static KnownSurvey of(int upper, int lower, int velocity, int hertz) {
    double[] truth = {1.0 / upper, 1.0 / lower};
    EarthModel earth =
        EarthModel.of(new double[] {0, 500}, new double[] {velocity, 1.1 * velocity})
            .withInverseQ(truth);
    Gather clean =
        VspModeller.withDefaults()
            .withWavelet(Wavelet.minimumPhase(hertz))
            .withMultiples(false)
            .model(earth);
    return new KnownSurvey(Noise.white(70, velocity).apply(clean), Layers.of(200, 500, 800), truth);
  }

  /** Returns the traces. */
  public Gather gather() {
    return gather;
  }

  /** Returns the traces with their pulses in reverse order, so that 1/Q is negative. */
  Gather sharpening() {
    List<Level> levels = Conditioning.withDefaults().apply(gather).used();
    return Gather.of(
        IntStream.range(0, levels.size())
            .mapToObj(
                i -> {
                  Level here = levels.get(i);
                  Level other = levels.get(levels.size() - 1 - i);
                  double[] moved =
                      other.samples(other.pickSeconds() - here.pickSeconds(), here.trace().size());
                  double spreading = other.depth() / here.depth();
                  return here.trace()
                      .withSamples(Arrays.stream(moved).map(v -> v * spreading).toArray())
                      .withPickSeconds(Double.NaN);
                })
            .toList());
  }

  /** Returns the true layers. */
  public Layers layers() {
    return layers;
  }

  /** Returns each layer's true 1/Q. */
  public double[] inverseQ() {
    return inverseQ.clone();
  }

  @Override
  public String toString() {
    return gather + ", 1/Q " + Arrays.toString(inverseQ);
  }

  /**
   * Returns surveys from the scoreboard's population, with its reflections, coupling, noise and
   * faults. Each shrinks to a lower seed of {@link RandomVsp}.
   */
  public static Arbitrary<KnownSurvey> population() {
    return Arbitraries.integers()
        .greaterOrEqual(0)
        .map(
            seed -> {
              KnownVsp known = RandomVsp.drawn(seed).model();
              return new KnownSurvey(
                  known.gather(),
                  known.layers(),
                  known.inverseQ().stream().mapToDouble(q -> q).toArray());
            });
  }
}
