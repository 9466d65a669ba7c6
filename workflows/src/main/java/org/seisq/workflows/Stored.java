package org.seisq.workflows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.seisq.core.Notice;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.Variation;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.text.internal.Json;
import org.seisq.workflows.internal.presentation.TimeTable;

/** A value in a stored JSON file, taken as the type that its place calls for. */
record Stored(Object value) {
  /** Parses a file's text. Whatever is malformed or missing is refused when it is asked for. */
  static Stored parse(String json) {
    try {
      return new Stored(Json.parse(json));
    } catch (IOException e) {
      throw Require.refusal(e, "It is not whole JSON.");
    }
  }

  private <T> T as(Class<T> type, String what) {
    Require.that(type.isInstance(value), "It holds something else where %s should be.", what);
    return type.cast(value);
  }

  Map<String, Object> map() {
    Map<String, Object> named = new LinkedHashMap<>();
    ((Map<?, ?>) as(Map.class, "an object"))
        .forEach((name, item) -> named.put(name.toString(), item));
    return Collections.unmodifiableMap(named);
  }

  boolean has(String name) {
    return as(Map.class, "an object").containsKey(name);
  }

  Stored get(String name) {
    return Optional.<Object>ofNullable(as(Map.class, "an object").get(name))
        .map(Stored::new)
        .orElseThrow(() -> Require.refusal("It has no %s.", name));
  }

  <T> List<T> each(Function<Stored, T> type) {
    return ((List<?>) as(List.class, "a list")).stream().map(Stored::new).map(type).toList();
  }

  String text() {
    return as(String.class, "text");
  }

  double number() {
    return as(Double.class, "a number");
  }

  /** Returns a number that earlier releases did not store. */
  private double numberOrNaN(String name) {
    return has(name) ? get(name).number() : Double.NaN;
  }

  double[] numbers() {
    return Vectors.each((List<?>) as(List.class, "a list"), item -> new Stored(item).number());
  }

  double[][] matrix() {
    return each(Stored::numbers).toArray(double[][]::new);
  }

  Notice notice() {
    return Notice.of(get("marked").text(), get("values").each(Stored::value).toArray());
  }

  private <E extends Enum<E>> E constant(Class<E> type) {
    try {
      return Enum.valueOf(type, text().toUpperCase(Locale.ROOT).replace('-', '_'));
    } catch (IllegalArgumentException e) {
      throw Require.refusal(e, "This release does not know its %s.", value);
    }
  }

  /** Returns the profiles in some rows of {@code profile.csv}. */
  List<QProfile> profiles() {
    Map<QProfile, List<LayerQ>> layers = new LinkedHashMap<>();
    for (Stored row : each(row -> row)) {
      QProfile empty =
          QProfile.of(row.get("method").text(), List.of())
              .withKind(row.get("kind").constant(QProfile.Kind.class));
      layers.computeIfAbsent(empty, key -> new ArrayList<>()).add(row.layer());
    }
    return Lists.map(layers.entrySet(), e -> e.getKey().withLayers(e.getValue()));
  }

  private LayerQ layer() {
    InverseQ q =
        new InverseQ(get("inv_q").number(), get("inv_q_low").number(), get("inv_q_high").number());
    LayerQ layer =
        LayerQ.of(get("top_m").number(), get("bottom_m").number(), q)
            .withVelocity(
                get("velocity_m_s").number(),
                (numberOrNaN("velocity_high_m_s") - numberOrNaN("velocity_low_m_s")) / 2)
            .withTopSeconds(numberOrNaN("top_time_s"));
    for (String name : get("flags").text().split(";", -1)) {
      Optional<Flag> flag =
          Optional.of(name).filter(n -> !n.isEmpty()).map(n -> new Stored(n).constant(Flag.class));
      layer =
          flag.filter(Predicate.not(layer.flags()::contains)).map(layer::withFlag).orElse(layer);
    }
    return layer;
  }

  /** Returns a profile's rows and its covariance, in the form that {@link #profile} reads. */
  static Map<String, Object> of(QProfile profile) {
    List<Map<String, Object>> terms = new ArrayList<>();
    Estimate.of(profile)
        .terms()
        .forEach(
            (term, c) ->
                terms.add(
                    RunRecord.of("term", term)
                        .with("errors", c.errors())
                        .with("correlations", List.of(c.correlations()))));
    return RunRecord.of("rows", TimeTable.withTimes(profile.table(), List.of(profile)))
        .with("budget", terms)
        .with(
            "cells",
            Lists.map(
                profile.evidence(Variation.class).map(Variation::cells).orElse(List.of()),
                c ->
                    new double[] {
                      c.layer(),
                      c.top(),
                      c.bottom(),
                      c.seconds(),
                      c.excess(),
                      c.halfWidth(),
                      c.resolution()
                    }));
  }

  QProfile profile() {
    QProfile profile = get("rows").profiles().get(0);
    Estimate estimate = Estimate.of(profile.inverseQ());
    for (Stored term : get("budget").each(term -> term)) {
      double[][] correlations = term.get("correlations").matrix();
      estimate =
          estimate.plus(
              term.get("term").constant(ErrorTerm.class),
              new Covariance(term.get("errors").numbers(), correlations));
    }
    List<Variation.Cell> cells =
        Lists.map(
            get("cells").each(Stored::numbers),
            c -> new Variation.Cell((int) c[0], c[1], c[2], c[3], c[4], c[5], c[6]));
    return estimate.describe(cells.isEmpty() ? profile : new Variation(cells).describe(profile));
  }
}
