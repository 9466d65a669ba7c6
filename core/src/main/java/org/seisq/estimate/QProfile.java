package org.seisq.estimate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * Attenuation against depth by one method, with the evidence behind it.
 *
 * <p>Each layer has a signed 1/Q with a 95% interval; one with too little data is empty and
 * flagged, never dropped. Profiles are immutable, and equal if their layers, warnings and tables of
 * evidence are.
 */
public final class QProfile {
  /** What the attenuation includes. */
  public enum Kind {
    /** Absorption and scattering together, as a survey measures them. */
    EFFECTIVE,
    /** What thin beds take from the direct wave without absorbing it. */
    SCATTERING,
    /** Absorption alone. */
    INTRINSIC
  }

  private static final String CORRELATIONS = "correlations";

  private record Fields(String method, Kind kind, List<LayerQ> layers, List<Notice> warnings) {}

  private record Tabulated(Table table) implements Evidence {}

  private record Correlations(List<List<Double>> rows) implements Evidence {
    @Override
    public Table table() {
      return Table.empty();
    }
  }

  private final Fields fields;
  private final Map<String, Evidence> evidence;

  private QProfile(Fields fields, Map<String, Evidence> evidence) {
    this.fields = fields;
    this.evidence = evidence;
  }

  /** Returns a method's profile of effective attenuation. */
  public static QProfile of(String method, List<LayerQ> layers) {
    return new QProfile(
        new Fields(method, Kind.EFFECTIVE, List.copyOf(layers), List.of()), Map.of());
  }

  /** Returns this profile as another kind. */
  public QProfile withKind(Kind kind) {
    return new QProfile(new Fields(method(), kind, layers(), notices()), evidence);
  }

  /** Returns this profile with other layers. */
  public QProfile withLayers(List<LayerQ> layers) {
    return new QProfile(new Fields(method(), kind(), List.copyOf(layers), notices()), evidence);
  }

  /** Returns this profile with a flag on every layer. */
  public QProfile withFlag(Flag flag) {
    return withLayers(Lists.map(layers(), l -> l.withFlag(flag)));
  }

  /** Returns this profile with one more warning. */
  public QProfile withWarning(String sentence) {
    return withNotices(List.of(Notice.of("%s", sentence)));
  }

  /** Returns this profile with more warnings, each with its cause and remedy. */
  public QProfile withNotices(List<Notice> more) {
    List<Notice> all = Lists.joined(notices(), more);
    return new QProfile(new Fields(method(), kind(), layers(), all), evidence);
  }

  /** Returns this profile with a table of evidence added or replaced. */
  public QProfile withEvidence(String name, Table table) {
    return withEvidence(name, new Tabulated(table));
  }

  /** Returns this profile with typed evidence added or replaced. */
  public QProfile withEvidence(String name, Evidence evidence) {
    Map<String, Evidence> more = new LinkedHashMap<>(this.evidence);
    more.put(name, evidence);
    return new QProfile(fields, more);
  }

  /** Returns the method's name. */
  public String method() {
    return fields.method;
  }

  /** Returns what the attenuation includes. */
  public Kind kind() {
    return fields.kind;
  }

  /** Returns the layers, shallowest first. */
  public List<LayerQ> layers() {
    return fields.layers;
  }

  /** Returns each layer's 1/Q as a plain array, with NaN for an empty layer. */
  public double[] inverseQ() {
    return Vectors.each(layers(), l -> l.inverseQ().value());
  }

  /** Returns this profile with the correlation between each two layers' errors. */
  public QProfile withCorrelations(double[][] correlations) {
    return withEvidence(
        CORRELATIONS, new Correlations(Lists.map(List.of(correlations), Lists::boxed)));
  }

  /**
   * Returns the covariance of the layers' 1/Q, to carry their errors into a sum or a contrast. A
   * 95% half-width is 1.96 times the root of a variance. An empty layer's row and column are NaN,
   * and a method that states no correlations has none.
   */
  public double[][] covariance() {
    double[] errors = Vectors.each(layers(), l -> l.inverseQ().halfWidth() / Stats.NORMAL_95);
    Optional<List<List<Double>>> known =
        evidence(Correlations.class)
            .map(Correlations::rows)
            .filter(rows -> rows.size() == errors.length);
    return IntStream.range(0, errors.length)
        .mapToObj(
            j ->
                Vectors.tabulate(
                    errors.length,
                    k ->
                        errors[j]
                            * errors[k]
                            * (j == k
                                ? 1
                                : known
                                    .map(rows -> rows.get(Math.max(j, k)).get(Math.min(j, k)))
                                    .orElse(0.0))))
        .toArray(double[][]::new);
  }

  /** Returns the method's warnings. */
  public List<String> warnings() {
    return Text.each(fields.warnings);
  }

  /** Returns the warnings as values, each with its cause and remedy. */
  public List<Notice> notices() {
    return fields.warnings;
  }

  /** Returns the tables of evidence by name, as each estimator lists them. */
  public Map<String, Table> evidence() {
    Map<String, Table> tables = new LinkedHashMap<>();
    evidence.forEach((name, found) -> tables.put(name, found.table()));
    tables.keySet().removeAll(List.of(CORRELATIONS, "variation"));
    return Collections.unmodifiableMap(tables);
  }

  /**
   * Returns one table of evidence.
   *
   * @throws SeisqException if there is none of that name, listing those that there are
   */
  public Table evidence(String name) {
    Evidence evidence = this.evidence.get(name);
    if (evidence == null) {
      throw Require.refusal(
          "The %s profile has no evidence named %s; it has %s.",
          method(), name, this.evidence.keySet());
    }
    return evidence.table();
  }

  /** Returns the first evidence of a type, such as those in {@code org.seisq.evidence}. */
  public <E extends Evidence> Optional<E> evidence(Class<E> type) {
    return this.evidence.values().stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** Returns the rows of {@code profile.csv}. */
  public Table table() {
    List<LayerQ> layers = layers();
    return Table.empty()
        .with("method", Collections.nCopies(layers.size(), method()))
        .with("kind", Collections.nCopies(layers.size(), Text.label(kind())))
        .with("top_m", Vectors.each(layers, LayerQ::top))
        .with("bottom_m", Vectors.each(layers, LayerQ::bottom))
        .with("inv_q", inverseQ())
        .with("inv_q_low", Vectors.each(layers, l -> l.inverseQ().low()))
        .with("inv_q_high", Vectors.each(layers, l -> l.inverseQ().high()))
        .with("q", Vectors.each(layers, l -> l.inverseQ().q()))
        .with("velocity_m_s", Vectors.each(layers, LayerQ::velocity))
        .with(
            "flags",
            Lists.map(
                layers,
                l -> l.flags().stream().map(Flag::toString).collect(Collectors.joining(";"))));
  }

  @Override
  public String toString() {
    return table().toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QProfile that
        && fields.equals(that.fields)
        && evidence().equals(that.evidence());
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }
}
