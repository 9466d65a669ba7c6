package org.seisq.workflows.internal.input;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.geometry.GeometryCheck;
import org.seisq.internal.geometry.Timed;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** Traces read one way, conditioned and checked against their arrivals; or the refusal. */
record Reading(
    Gather gather,
    Optional<DirectArrivals> arrivals,
    List<Timed> times,
    List<GeometryCheck.Finding> findings,
    Optional<SeisqException> refusal,
    boolean misplaced) {
  static Reading of(Gather gather, Conditioning conditioning) {
    Optional<String> fault = Siting.fault(Siting.sensors(gather.traces()));
    if (fault.isPresent()) {
      return refused(
          gather,
          Require.refusal(
              "%s; [give the positions with {SeismicJob.withGeometry(csv)}].", fault.get()),
          true);
    }
    DirectArrivals arrivals;
    try {
      arrivals = conditioning.apply(gather);
    } catch (SeisqException e) {
      return refused(gather, e, e.gather().isPresent());
    }
    Map<Integer, Double> starts =
        gather.traces().stream().collect(Collectors.toMap(Trace::number, Trace::startSeconds));
    List<Timed> times =
        Lists.map(arrivals.used(), l -> Timed.of(l, starts.getOrDefault(l.number(), 0.0)));
    List<GeometryCheck.Finding> findings =
        GeometryCheck.of(
            times,
            arrivals.periodSeconds(),
            arrivals.wave(),
            !Objects.equals(conditioning.settings().get("upgoing"), true));
    if (findings.stream().anyMatch(f -> f.fault() == GeometryCheck.Fault.FLATTENED)) {
      return refused(
          gather,
          SeisqException.of(
              Notice.of(
                  "%s; [give raw traces, or check the geometry with {Seisq.info}].",
                  findings.get(0).what()),
              gather),
          true);
    }
    return new Reading(gather, Optional.of(arrivals), times, findings, Optional.empty(), false);
  }

  private static Reading refused(Gather gather, SeisqException why, boolean misplaced) {
    return new Reading(gather, Optional.empty(), List.of(), List.of(), Optional.of(why), misplaced);
  }

  boolean isPlausible() {
    return refusal.isEmpty() && findings.isEmpty();
  }

  boolean has(GeometryCheck.Fault fault) {
    return findings.stream().anyMatch(f -> f.fault() == fault);
  }
}
