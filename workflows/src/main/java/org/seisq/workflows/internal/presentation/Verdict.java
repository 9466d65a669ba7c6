package org.seisq.workflows.internal.presentation;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.layers.Doubts;
import org.seisq.internal.values.Lists;

/** Whether a layer can be trusted, from its flags and its interval, which every kind of run has. */
final class Verdict {
  /** An interval wider than this share of the value, either way, gives only Q's order of size. */
  static final double ROUGH = 0.5;

  /** Flags that leave a layer usable. */
  private static final Set<Flag> MILD = Set.of(Flag.PARTLY_COVERED, Flag.SEE_WARNING);

  private Verdict() {}

  /** Returns the verdict on one of a profile's layers, given the run's warnings. */
  static String of(LayerQ layer, QProfile profile, Collection<Notice> warnings) {
    List<String> warned =
        Doubts.reasons(
            layer,
            Lists.joined(profile.notices(), Lists.filter(warnings, n -> !n.code().isEmpty())));
    List<String> flags =
        layer.flags().stream()
            .flatMap(
                f ->
                    f == Flag.SEE_WARNING && !warned.isEmpty()
                        ? warned.stream()
                        : Stream.of(f.reason()))
            .toList();
    if (!flags.isEmpty()) {
      return (MILD.containsAll(layer.flags()) ? "With care: " : "No: ")
          + String.join("; ", flags)
          + ".";
    }
    if (warnings.stream().anyMatch(n -> n.code().equals("drift-unknown"))) {
      return "With care: the source may have drifted.";
    }
    return layer.inverseQ().halfWidth() > ROUGH * layer.inverseQ().value()
        ? "Roughly: the interval is wide."
        : "Yes";
  }
}
