package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.survey.WellPath;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.Site;

/** A profile as LAS 2.0 curves against measured depth, for an interpreter's workstation. */
final class ProfileLas {
  private static final double NULL = -999.25;

  /** The step is a round one that gives about so many rows or up to ten times more. */
  private static final int LEAST_ROWS = 500;

  private record Curve(String mnemonic, String meaning, ToDoubleBiFunction<LayerQ, Double> value) {}

  private static final List<Curve> CURVES =
      List.of(
          new Curve(
              "VDEP.M", "Vertical depth below the ground, or at sea below sea level", (l, z) -> z),
          new Curve("Q.", "Quality factor", (l, z) -> l.inverseQ().q()),
          new Curve("INVQ.", "Signed 1/Q", (l, z) -> l.inverseQ().value()),
          new Curve("INVQ_LO.", "Lower end of its 95% interval", (l, z) -> l.inverseQ().low()),
          new Curve("INVQ_HI.", "Upper end of its 95% interval", (l, z) -> l.inverseQ().high()),
          new Curve("VINT.M/S", "Interval velocity", (l, z) -> l.velocity()),
          new Curve(
              "VINT_LO.M/S",
              "Lower end of its 95% interval",
              (l, z) -> l.velocity() - l.velocityHalfWidth()),
          new Curve(
              "VINT_HI.M/S",
              "Upper end of its 95% interval",
              (l, z) -> l.velocity() + l.velocityHalfWidth()),
          new Curve(
              "OWT.S",
              "One-way vertical time",
              (l, z) -> l.topSeconds() + (z - l.top()) / l.velocity()),
          new Curve(
              "FLAG.",
              "1 where the layer is flagged in profile.csv",
              (l, z) -> l.flags().isEmpty() ? 0 : 1));

  private ProfileLas() {}

  static String format(QProfile profile, Site site) {
    List<LayerQ> layers = profile.layers();
    WellPath path = site.path();
    DoubleUnaryOperator along =
        z -> Double.isNaN(path.measuredDepth(z)) ? path.levelFrom() : path.measuredDepth(z);
    double top = along.applyAsDouble(layers.get(0).top());
    double bottom = along.applyAsDouble(layers.get(layers.size() - 1).bottom());
    double step = Math.pow(10, Math.floor(Math.log10(Math.max(1e-3, bottom - top) / LEAST_ROWS)));
    long first = Math.round(top / step);
    long last = Math.round(bottom / step);
    StringBuilder las =
        header("M", "measured depth", (double) first * step, (double) last * step, step, site)
            .append("~Parameter\n");
    item(las, "METH.", profile.method(), "Method, in SeisQ " + Provenance.version());
    item(las, "APD.M", number(-path.position(0).depth()), "Depth reference above the zero of VDEP");
    item(las, "EPD.M", number(site.elevation()), "Elevation of the zero of VDEP");
    IntStream.range(0, site.tops().size())
        .forEach(
            k ->
                item(
                    las,
                    "TOP" + (k + 1) + ".M",
                    number(path.measuredDepth(site.tops().get(k).depth())),
                    site.tops().get(k).name()));
    las.append("~Curve\n");
    item(las, "DEPT.M", "", "Measured depth");
    CURVES.forEach(curve -> item(las, curve.mnemonic, "", curve.meaning));
    las.append("~ASCII\n");
    for (long row = first; row <= last; row++) {
      double depth = path.position((double) row * step).depth();
      LayerQ layer =
          layers.stream()
              .filter(l -> depth < l.bottom())
              .findFirst()
              .orElse(layers.get(layers.size() - 1));
      las.append(number((double) row * step));
      CURVES.forEach(
          curve -> las.append(' ').append(number(curve.value.applyAsDouble(layer, depth))));
      las.append('\n');
    }
    return las.toString();
  }

  /** Returns 1/Q at equal steps of two-way time from zero. */
  static String inTime(double step, List<InverseQ> values, Site site) {
    StringBuilder las =
        header("S", "two-way time", 0, (values.size() - 1) * step, step, site).append("~Curve\n");
    List<Curve> curves = Lists.filter(CURVES, curve -> curve.mnemonic.contains("Q"));
    item(las, "TIME.S", "", "Two-way vertical time");
    curves.forEach(curve -> item(las, curve.mnemonic, "", curve.meaning));
    las.append("~ASCII\n");
    for (int row = 0; row < values.size(); row++) {
      LayerQ slice = LayerQ.of(0, 1, values.get(row));
      las.append(Text.number(row * step, 7));
      curves.forEach(
          curve -> las.append(' ').append(number(curve.value.applyAsDouble(slice, 0.0))));
      las.append('\n');
    }
    return las.toString();
  }

  private static StringBuilder header(
      String unit, String index, double first, double last, double step, Site site) {
    StringBuilder las = new StringBuilder("~Version\n");
    item(las, "VERS.", "2.0", "CWLS log ASCII standard");
    item(las, "WRAP.", "NO", "One line to a depth step");
    las.append("~Well\n");
    item(las, "STRT." + unit, Text.number(first, 7), "First " + index);
    item(las, "STOP." + unit, Text.number(last, 7), "Last " + index);
    item(las, "STEP." + unit, Text.number(step, 7), "Step");
    item(las, "NULL.", number(NULL), "Missing value");
    Stream.of(
            "COMP:Client",
            "WELL:Well",
            "FLD:Field",
            "LOC:Location",
            "CTRY:Country",
            "SRVC:Service company",
            "DATE:Date",
            "UWI:Unique well identifier")
        .map(pair -> pair.split(":", 2))
        .forEach(pair -> item(las, pair[0] + ".", site.title().getOrDefault(pair[1], ""), pair[1]));
    return las;
  }

  /** A line break would start a new item, and a colon its description. */
  private static void item(StringBuilder las, String mnemonic, String value, String meaning) {
    UnaryOperator<String> inert = text -> text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}:]", " ");
    las.append(
        Text.fill(" %-12s %-20s : %s\n", mnemonic, inert.apply(value), inert.apply(meaning)));
  }

  private static String number(double value) {
    return Text.number(Double.isFinite(value) ? Math.rint(value * 1e6) / 1e6 : NULL, 7);
  }

  /** Returns a sonic's table, whose depths need not be even. */
  static String ofSonic(Table sonic, double hertz, Site site) {
    double[] depths = sonic.numbers(sonic.names().get(0));
    StringBuilder las =
        header("M", "depth", depths[0], depths[depths.length - 1], 0, site).append("~Parameter\n");
    item(las, "FREQ.HZ", number(hertz), "Frequency at which the curves hold");
    las.append("~Curve\n");
    List<String> mnemonics =
        List.of("DEPT.M", "VP.M/S", "VP_LO.M/S", "VP_HI.M/S", "INVQ.", "INVQ_LO.", "INVQ_HI.");
    List<double[]> columns = Lists.map(sonic.names().subList(0, mnemonics.size()), sonic::numbers);
    IntStream.range(0, mnemonics.size())
        .forEach(c -> item(las, mnemonics.get(c), "", sonic.names().get(c)));
    las.append("~ASCII\n");
    IntStream.range(0, depths.length)
        .forEach(
            row ->
                las.append(String.join(" ", Lists.map(columns, column -> number(column[row]))))
                    .append('\n'));
    return las.toString();
  }
}
