package org.seisq.internal.errors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.estimate.LayerQ;
import org.seisq.evidence.ErrorBudget;
import org.seisq.internal.math.Stats;
import org.seisq.internal.text.Text;

/** An estimate as a profile's evidence, from which its whole covariance can be had again. */
record Budget(List<LayerQ> layers, Estimate estimate) implements ErrorBudget {
  @Override
  public List<Part> parts() {
    return IntStream.range(0, layers.size())
        .filter(k -> layers.get(k).inverseQ().isPresent())
        .boxed()
        .flatMap(this::parts)
        .toList();
  }

  private Stream<Part> parts(int k) {
    List<Part> parts = new ArrayList<>();
    estimate
        .terms()
        .forEach(
            (term, covariance) -> {
              double halfWidth = Stats.NORMAL_95 * Math.abs(covariance.errors()[k]);
              parts.add(
                  new Part(
                      layers.get(k),
                      Text.label(term),
                      term.isShared(),
                      halfWidth,
                      term.narrowedBy()));
            });
    return parts.stream()
        .filter(part -> part.halfWidth() > 0)
        .sorted(Comparator.comparingDouble(part -> -part.halfWidth()));
  }
}
