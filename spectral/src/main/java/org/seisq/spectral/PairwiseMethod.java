package org.seisq.spectral;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.layers.LevelPairs;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.values.Lists;
import org.seisq.tstar.TStar;
import org.seisq.tstar.TStarRegression;

/** What the two-trace methods share: their use on one pair, cumulatively, and by layer. */
final class PairwiseMethod {
  /** Measures each level's t* against the first. */
  interface Measure {
    TStars of(List<Level> levels, int[] bins);
  }

  private final String name;
  private final @Nullable Band band;
  private final Measure measure;

  PairwiseMethod(String name, @Nullable Band band, Measure measure) {
    this.name = name;
    this.band = band;
    this.measure = measure;
  }

  private DirectArrivals banded(DirectArrivals arrivals) {
    return band == null ? arrivals : arrivals.withBand(band);
  }

  InverseQ between(DirectArrivals arrivals, Level first, Level second) {
    return LevelPairs.between(arrivals, first, second, this::inBand);
  }

  private TStars inBand(DirectArrivals compared, List<Level> levels) {
    return measure.of(levels, Bins.in(compared, banded(compared).band()));
  }

  Table cumulative(DirectArrivals arrivals, Level reference) {
    return LevelPairs.cumulative(arrivals, reference, this::inBand);
  }

  QProfile byLayer(DirectArrivals arrivals, Layers layers) {
    return TStarRegression.profile(
        name,
        banded(arrivals),
        layers,
        (levels, limits) -> {
          TStars t = measure.of(levels, Bins.in(levels.get(0).spectrum(), limits));
          return Lists.tabulate(levels.size(), i -> new TStar(t.values()[i], t.variances()[i]));
        });
  }
}
