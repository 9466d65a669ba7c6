package org.seisq.evidence;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.core.Table;
import org.seisq.estimate.Evidence;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Units;

/**
 * The time-averaged shear velocity of the top 30 m, and the site classes that it gives.
 *
 * @param value in metres per second
 * @param low the lower end of its 95% interval
 * @param high the upper end
 * @param measuredDepth the depth in metres down to which the test measured, at most 30; below it
 *     the deepest layer is taken to continue
 * @param overRock whether 5 to 20 m of soft ground lie on rock, which is Eurocode 8's type E
 */
public record Vs30(double value, double low, double high, double measuredDepth, boolean overRock)
    implements Evidence {
  /** A code's classes from the softest, and the velocities in m/s between them. */
  private record Code(List<String> classes, List<Double> limits) {
    String of(double velocity) {
      return classes.get(Lists.filter(limits, limit -> velocity > limit).size());
    }
  }

  private static final Code ASCE_7_22 =
      feet(
          List.of("E", "DE", "D", "CD", "C", "BC", "B", "A"),
          500,
          700,
          1000,
          1450,
          2100,
          3000,
          5000);
  private static final Code ASCE_7_16 =
      feet(List.of("E", "D", "C", "B", "A"), 600, 1200, 2500, 5000);
  private static final Code EUROCODE_8 =
      new Code(List.of("D", "C", "B", "A"), List.of(180.0, 360.0, 800.0));

  private static Code feet(List<String> classes, double... limits) {
    return new Code(classes, Lists.boxed(Vectors.scaled(limits, Units.FOOT)));
  }

  /** Tells whether the test stopped short of 30 m. */
  public boolean isExtrapolated() {
    return measuredDepth < 30;
  }

  /** Returns the site class by ASCE 7-22. */
  public String asceClass() {
    return ASCE_7_22.of(value);
  }

  /** Returns the ground type by Eurocode 8, EN 1998-1:2004. */
  public String eurocodeClass() {
    return overRock ? "E" : EUROCODE_8.of(value);
  }

  private String range(Code code) {
    return overRock && code.equals(EUROCODE_8)
        ? "E"
        : String.join(
            " or ",
            code.classes.subList(
                code.classes.indexOf(code.of(low)), code.classes.indexOf(code.of(high)) + 1));
  }

  @Override
  public Table table() {
    return Table.empty()
        .with("vs30_m_s", new double[] {value})
        .with("vs30_low_m_s", new double[] {low})
        .with("vs30_high_m_s", new double[] {high})
        .with("measured_depth_m", new double[] {measuredDepth})
        .with("asce_7_22_class", List.of(asceClass()))
        .with("asce_7_16_class", List.of(ASCE_7_16.of(value)))
        .with("eurocode_8_2004_class", List.of(eurocodeClass()))
        .with("asce_7_22_in_interval", List.of(range(ASCE_7_22)))
        .with("asce_7_16_in_interval", List.of(range(ASCE_7_16)))
        .with("eurocode_8_2004_in_interval", List.of(range(EUROCODE_8)))
        .with("extrapolated", List.of(Boolean.toString(isExtrapolated())));
  }

  @Override
  public String toString() {
    String spans =
        Stream.of(
                Map.entry("ASCE 7-22", ASCE_7_22),
                Map.entry("ASCE 7-16", ASCE_7_16),
                Map.entry("Eurocode 8", EUROCODE_8))
            .filter(code -> range(code.getValue()).contains(" or "))
            .map(code -> range(code.getValue()) + " by " + code.getKey())
            .collect(Collectors.joining("; "));
    return Text.fill(
        "Vs30 is %s m/s (%s to %s): site class %s by ASCE 7-22, %s by ASCE 7-16, and ground type %s"
            + " by Eurocode 8 (EN 1998-1:2004).%s%s%s%s Velocity alone cannot rule out soft clay or"
            + " liquefiable soil (ASCE's E and F, Eurocode's S1 and S2).",
        Math.rint(value),
        Math.rint(low),
        Math.rint(high),
        asceClass(),
        ASCE_7_16.of(value),
        eurocodeClass(),
        isExtrapolated()
            ? Text.fill(
                " It is extrapolated: the test reached %s m, and its deepest layer is taken to"
                    + " continue.",
                Text.number(measuredDepth, 3))
            : "",
        spans.isEmpty() ? "" : " Its interval spans more than one class: " + spans + ".",
        measuredDepth < 50 * Units.FOOT ? " ASCE 7-22 allows that only from a depth of 15 m." : "",
        ASCE_7_16.of(high).matches("[AB]")
            ? " ASCE's A and B also need rock within 3 m of the foundation's base, which is for the"
                + " engineer to check."
            : "");
  }
}
