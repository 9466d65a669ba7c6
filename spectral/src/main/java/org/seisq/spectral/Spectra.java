package org.seisq.spectral;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Band;
import org.seisq.internal.checks.Require;
import org.seisq.signal.Spectrum;

/** Checks on two spectra that are to be compared. */
final class Spectra {
  private Spectra() {}

  static int[] sharedBins(Spectrum near, Spectrum far, @Nullable Band band) {
    Require.that(
        near.size() == far.size() && near.stepHz() == far.stepHz(),
        "Two spectra must have the same frequencies to be compared.");
    double highest = near.frequencyHz(near.size() - 1);
    if (band == null) {
      return IntStream.range(0, near.size()).toArray();
    }
    Require.that(
        band.highHz() <= highest * (1 + 1e-9),
        "The band reaches %s Hz, above the spectra's highest frequency of %s Hz.",
        band.highHz(),
        highest);
    return Bins.in(near, band);
  }
}
