package org.seisq.model;

import java.util.SplittableRandom;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.signal.GatherFilter;

/**
 * Repeatable Gaussian noise of one strength on every trace, for modelled surveys.
 *
 * <p>The same seed gives the same noise on any machine. Levels are in decibels of amplitude: 20 is
 * a tenth of the peak.
 */
public final class Noise extends Value implements GatherFilter {
  private record Fields(double decibels, long seed, double gainScatter) {}

  private final Fields fields;

  private Noise(double decibels, long seed, double gainScatter) {
    super(decibels, seed, gainScatter);
    fields = new Fields(decibels, seed, gainScatter);
  }

  /**
   * Returns white noise whose RMS lies so many decibels under the peak of the weakest trace.
   *
   * @throws SeisqException if the noise level is not finite
   */
  public static Noise white(double decibels, long seed) {
    return new Noise(Require.finite(decibels, "noise level"), seed, 0);
  }

  /**
   * Returns this with a random gain on each trace, whose logarithm has the given standard
   * deviation.
   *
   * @throws SeisqException if the gain scatter is outside 0 to 10
   */
  public Noise withGainScatter(double deviation) {
    return new Noise(
        fields.decibels, fields.seed, Require.between(deviation, 0, 10, "gain scatter"));
  }

  @Override
  public Gather apply(Gather gather) {
    double rms =
        Vectors.min(gather.traces(), t -> Vectors.peak(t.samples()))
            * Math.pow(10, -fields.decibels / 20);
    SplittableRandom random = new SplittableRandom(fields.seed);
    return gather.map(
        trace -> {
          double gain = Math.exp(fields.gainScatter * random.nextGaussian());
          return trace.withSamples(
              Vectors.tabulate(
                  trace.size(), i -> gain * (trace.sample(i) + rms * random.nextGaussian())));
        });
  }
}
