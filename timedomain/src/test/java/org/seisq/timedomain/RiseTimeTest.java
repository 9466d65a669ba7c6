package org.seisq.timedomain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.Example;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.core.Trace;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.model.ConstantQ;
import org.seisq.model.EarthModel;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.testkit.EstimatorContract;

class RiseTimeTest implements EstimatorContract {
  private static final EarthModel EARTH =
      EarthModel.of(new double[1], new double[] {2500}).withInverseQ(0.02);

  @Override
  public QEstimator<DirectArrivals> estimator() {
    return RiseTime.withDefaults();
  }

  @Example
  void theFivePointDerivativeIsExactForAQuartic() {
    assertThat(Rise.derivative(Vectors.tabulate(9, i -> Math.pow(i, 4)))[3])
        .isCloseTo(4 * 27, within(1e-9));
  }

  @Example
  void anImpulseGivesKjartanssonsConstants() {
    Trace impulse = Trace.of(Vectors.tabulate(6000, i -> i == 1000 ? 1 : 0), 1e-4);
    Trace displacement = ConstantQ.KJARTANSSON.filter(impulse, 0.01, 1, 50);
    assertThat(RiseTime.secondsOf(displacement) / 0.01).isCloseTo(0.483, within(0.003));
    assertThat(
            RiseTime.secondsOf(displacement.withSamples(Rise.derivative(displacement.samples())))
                / 0.01)
        .isCloseTo(0.297, within(0.003));
  }

  @Example
  void thePublishedConstantOverstatesQForAGeophone() {
    DirectArrivals arrivals =
        Conditioning.withDefaults().apply(VspModeller.withDefaults().model(EARTH));
    QProfile published =
        RiseTime.withDefaults()
            .withConstant(RiseTime.Constant.GLADWIN_STACEY)
            .estimate(arrivals, Layers.of(200, 800));
    // The rise grows unevenly, and a layer's mean is set by its growth from top to bottom.
    Level top = arrivals.used().get(0);
    Level bottom = arrivals.used().get(arrivals.used().size() - 1);
    double growth = RiseTime.secondsOf(bottom.trace()) - RiseTime.secondsOf(top.trace());
    assertThat(published.layers().get(0).inverseQ().q())
        .isGreaterThan(1.5 * 50)
        .isCloseTo(
            0.53 * (bottom.travelSeconds() - top.travelSeconds()) / growth, withinPercentage(5));
    assertThat(published.evidence("regression").numbers("correlation")[0]).isGreaterThan(0.98);
  }

  @Example
  void vibroseisIsRefusedWithTheReason() {
    DirectArrivals arrivals =
        Conditioning.withDefaults()
            .apply(
                VspModeller.withDefaults()
                    .withWavelet(Wavelet.klauder(Band.hertz(8, 120)))
                    .model(EARTH));
    assertThatThrownBy(() -> RiseTime.withDefaults().estimate(arrivals, Layers.of(200, 800)))
        .hasMessageContaining("zero-phase");
  }
}
