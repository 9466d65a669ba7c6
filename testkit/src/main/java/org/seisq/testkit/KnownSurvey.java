package org.seisq.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.Level;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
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
  private final double[] velocities;

  private KnownSurvey(Gather gather, Layers layers, double[] inverseQ, double[] velocities) {
    super(gather, layers, inverseQ, velocities);
    this.gather = gather;
    this.layers = layers;
    this.inverseQ = inverseQ;
    this.velocities = velocities;
  }

  /**
   * Returns zero-offset VSPs of 41 levels over two layers, each with a Q from 20 to 120. The pulse
   * is causal, amplitudes are true, noise is 70 dB down, and there are no reflections, so an
   * estimator's error is its own.
   */
  public static Arbitrary<KnownSurvey> arbitrary() {
    return arbitrary(70, Wavelet::minimumPhase, 0);
  }

  /**
   * Returns such surveys with other noise, another pulse or a source away from the well.
   *
   * @param wavelet makes the pulse for a frequency from 45 to 75 Hz
   */
  public static Arbitrary<KnownSurvey> arbitrary(
      double noiseDb, DoubleFunction<Wavelet> wavelet, double offsetMetres) {
    Arbitrary<Integer> q = Arbitraries.integers().between(20, 120);
    return Combinators.combine(
            q,
            q,
            Arbitraries.integers().between(1800, 3200),
            Arbitraries.integers().between(45, 75))
        .as(
            (upper, lower, velocity, hertz) -> {
              VspModeller modeller =
                  VspModeller.withDefaults()
                      .withWavelet(wavelet.apply(hertz))
                      .withSource(Position.of(offsetMetres, 0));
              return of(
                  upper,
                  lower,
                  velocity,
                  modeller,
                  Noise.white(noiseDb, Objects.hash(upper, lower, velocity, hertz)));
            });
  }

  static KnownSurvey of(int upper, int lower, int velocity, VspModeller modeller, Noise noise) {
    double[] truth = {1.0 / upper, 1.0 / lower};
    double[] velocities = {velocity, 1.1 * velocity};
    EarthModel earth = EarthModel.of(new double[] {0, 500}, velocities).withInverseQ(truth);
    return new KnownSurvey(
        noise.apply(modeller.withMultiples(false).model(earth)),
        Layers.of(200, 500, 800),
        truth,
        velocities);
  }

  /** Returns each layer's velocity, or none where the layers are not uniform. */
  double[] velocities() {
    return velocities;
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
                  known.inverseQ().stream().mapToDouble(q -> q).toArray(),
                  new double[0]);
            });
  }
}
