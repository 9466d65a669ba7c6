package org.seisq.report.internal;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.axis.ValueAxis;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;

/**
 * A drawn figure's description, for the page's scripts. Only figures with readings have one, so no
 * page holds a trace.
 */
final class LiveFigure {
  /** The colour bar is given at so many steps. */
  private static final int SHADES = 10;

  /** Curves share their depths, which are stored once. */
  private final IdentityHashMap<double[], Integer> numbers = new IdentityHashMap<>();

  private final List<String> arrays = new ArrayList<>();

  private LiveFigure() {}

  /** Returns maps, lists, numbers and text, or an empty map. */
  static Map<String, Object> of(BufferedImage image) {
    if (!(image instanceof Strip strip)
        || strip.panels.stream().allMatch(panel -> panel.readings.isEmpty())) {
      return Map.of();
    }
    LiveFigure figure = new LiveFigure();
    return RunRecord.of(
            "panels",
            Lists.tabulate(
                strip.panels.size(),
                k -> figure.panel(strip.panels.get(k)).with("share", strip.shares[k])))
        .with("arrays", figure.arrays)
        .with("height", strip.getHeight() / Canvas.PIXELS_PER_POINT)
        .with("margin", strip.margin)
        .with(
            "tops", Lists.map(strip.tops.entrySet(), top -> List.of(top.getKey(), top.getValue())));
  }

  private RunRecord panel(Panel panel) {
    ValueAxis across = panel.plot.getDomainAxis();
    ValueAxis down = panel.plot.getRangeAxis();
    RunRecord record =
        RunRecord.of("across", across.getLabel())
            .with("down", down.getLabel())
            .with("depth", down.getLabel().equals(Panel.DEPTH))
            .with("x", List.of(across.getLowerBound(), across.getUpperBound()))
            .with(
                "y",
                down.isInverted()
                    ? List.of(down.getLowerBound(), down.getUpperBound())
                    : List.of(down.getUpperBound(), down.getLowerBound()))
            .with("zero", panel.zero)
            .with("overQ", panel.plot.getDomainAxis(1) instanceof QAxis q ? q.scale : 0)
            .with(
                "marks",
                Lists.map(
                    panel.marks,
                    m ->
                        RunRecord.of("kind", m.kind())
                            .with("name", m.name())
                            .with("colour", css(m.colour()))
                            .with("width", m.width())
                            .with("x", number(m.x()))
                            .with("y", number(m.y()))))
            .with(
                "readings",
                Lists.map(
                    panel.readings,
                    r ->
                        RunRecord.of("name", r.name())
                            .with("a", number(r.a()))
                            .with("b", number(r.b()))
                            .with("value", number(r.values().values()))
                            .with("low", number(r.values().low()))
                            .with("high", number(r.values().high()))
                            .with("reach", r.reach())
                            .with("overQ", r.overQ())));
    return panel.cells.map(cells -> record.with("cells", cells(cells))).orElse(record);
  }

  private static RunRecord cells(Panel.Coloured cells) {
    BufferedImage image = cells.image();
    ByteBuffer pixels = ByteBuffer.allocate(Integer.BYTES * image.getWidth() * image.getHeight());
    for (int argb :
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth())) {
      pixels.putInt(Integer.rotateLeft(argb, Byte.SIZE));
    }
    return RunRecord.of("columns", image.getWidth())
        .with("pixels", Base64.getEncoder().encodeToString(pixels.array()))
        .with("label", cells.label())
        .with("span", List.of(cells.low(), cells.high()))
        .with("shades", Lists.tabulate(SHADES, k -> css(Palette.viridis(k / (SHADES - 1.0)))));
  }

  private static String css(Color colour) {
    return "#" + HexFormat.of().toHexDigits(Integer.rotateLeft(colour.getRGB(), Byte.SIZE));
  }

  /** Stores an array as single precision, and returns its place among them. */
  private int number(double[] values) {
    return numbers.computeIfAbsent(
        values,
        any -> {
          ByteBuffer bytes =
              ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
          Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
          arrays.add(Base64.getEncoder().encodeToString(bytes.array()));
          return arrays.size() - 1;
        });
  }
}
