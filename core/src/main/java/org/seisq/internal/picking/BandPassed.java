package org.seisq.internal.picking;

import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.waveforms.Waveform;

/** Part of a band-passed trace, with its recorded polarity. More is filtered on demand. */
public final class BandPassed {
  /** The periods kept before a pulse, and in all: enough for every search and test. */
  private static final int BEFORE = 4;

  private static final int LENGTH = 11;

  private final PulseScale scale;
  private final Waveform wave;
  private final int first;
  private final double[] samples;

  /** Keeps the stretch about a sample of the whole filtered trace. */
  public BandPassed(PulseScale scale, Waveform wave, double[] filtered, int index) {
    this.scale = scale;
    this.wave = wave;
    first = index - scale.samples(BEFORE);
    samples = Samples.cut(filtered, first, scale.samples(LENGTH) + 8);
  }

  /** Returns this, or another stretch if this one does not hold so many samples from a time on. */
  BandPassed holding(double seconds, int count) {
    double index = scale.index(wave.trace(), seconds);
    return index >= first + 3 && index + count + 4 <= first + samples.length
        ? this
        : new BandPassed(scale, wave, scale.filter(wave), (int) index + scale.samples(1));
  }

  /** Returns at most six periods from a time on. */
  double[] cut(double seconds, int count) {
    BandPassed stretch = holding(seconds, count);
    return Samples.cut(stretch.samples, scale.index(wave.trace(), seconds) - stretch.first, count);
  }

  /** Returns the greatest magnitude within a fifth of a period of a time. */
  double heightAt(double seconds) {
    int reach = scale.samples(0.2);
    return Vectors.peak(cut(seconds - reach * scale.interval, 2 * reach + 1));
  }
}
