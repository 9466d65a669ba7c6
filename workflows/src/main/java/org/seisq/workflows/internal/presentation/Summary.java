package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/**
 * A report's first screen.
 *
 * @param figures the names of the figures that lead
 * @param words the answer in words and units
 * @param methods the methods to cite
 * @param headline a finding that stands above all else, or nothing
 */
public record Summary(
    List<String> figures,
    List<String> sentences,
    Table words,
    List<String> methods,
    String headline) {

  Summary(List<String> figures, List<String> sentences, Table words, List<String> methods) {
    this(figures, sentences, words, methods, "");
  }

  /** Returns the summary of the first of some profiles, with further columns before the verdict. */
  static Summary of(
      List<QProfile> profiles,
      Draft draft,
      List<String> figures,
      List<String> sentences,
      UnaryOperator<Table> columns) {
    QProfile lead = profiles.get(0);
    Table words =
        Table.empty()
            .with("Depth", each(lead, Summary::depths))
            .with("Q (95% interval)", each(lead, l -> q(l.inverseQ())));
    return new Summary(
        figures,
        Stream.concat(
                sentences.stream(),
                Stream.of(Text.fill("The method is %s. A lower Q means more loss.", lead.method())))
            .toList(),
        columns.apply(words).with("Trusted", each(lead, l -> Verdict.of(l, lead, draft.warnings))),
        profiles.stream().map(QProfile::method).distinct().toList());
  }

  static List<String> each(QProfile profile, Function<LayerQ, String> words) {
    return Lists.map(profile.layers(), words);
  }

  static String depths(LayerQ layer) {
    return depths(layer.top(), layer.bottom());
  }

  static String depths(double top, double bottom) {
    double scale = Math.min(Math.max(Math.abs(top), Math.abs(bottom)), 10 * (bottom - top));
    return Text.depth(top, scale) + " to " + Text.depth(bottom, scale) + " m";
  }

  static List<String> velocities(QProfile profile) {
    return each(profile, Summary::velocity);
  }

  static String velocity(LayerQ layer) {
    return amount(
        layer.velocity(),
        layer.velocity() < 1000 ? 3 : 4,
        layer.velocityHalfWidth() > 0
            ? "\u00B1 " + Text.number(Text.rounded(layer.velocityHalfWidth(), 2), 2) + " m/s"
            : "m/s");
  }

  static String amount(double value, int digits, String unit) {
    return Double.isFinite(value) ? (Text.number(value, digits) + " " + unit).strip() : "unknown";
  }

  /** Words an estimate. Q has no upper limit once the interval of 1/Q reaches zero. */
  static String q(InverseQ q) {
    if (!q.isPresent()) {
      return "No estimate";
    }
    if (!Double.isFinite(q.halfWidth())) {
      return "Not determined";
    }
    if (q.high() <= 0) {
      return "Negative: 1/Q " + Text.number(q.value(), 2);
    }
    return q.low() <= 0
        ? "Q above " + round(1 / q.high())
        : Text.fill("Q %s (%s to %s)", round(q.q()), round(1 / q.high()), round(1 / q.low()));
  }

  private static String round(double q) {
    return Text.number(q, q < 100 ? 2 : 3);
  }
}
