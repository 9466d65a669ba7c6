package org.seisq.report.internal;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import org.seisq.internal.values.Lists;

/**
 * A drawn figure, as a file and as a page shows it.
 *
 * @param parts its panels, each of which fits a phone's width
 * @param description what scripts draw it from, or nothing if it is only a picture
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Picture(
    String name, String caption, byte[] png, List<Part> parts, Map<String, Object> description) {
  /** A figure no wider than this many pixels stays legible on a phone whole. */
  private static final int WIDEST_WHOLE = 1200;

  /** One panel's PNG and its size in pixels. */
  public record Part(byte[] png, int width, int height) {}

  /** Returns its width in pixels. */
  public int width() {
    return parts.stream().mapToInt(Part::width).sum();
  }

  /** Encodes an image. */
  public static Picture of(String name, String caption, BufferedImage image) {
    byte[] png = Png.encode(image);
    return new Picture(
        name,
        caption,
        png,
        image.getWidth() <= WIDEST_WHOLE
            ? List.of(new Part(png, image.getWidth(), image.getHeight()))
            : Lists.map(
                Strip.panels(image),
                panel -> new Part(Png.encode(panel), panel.getWidth(), panel.getHeight())),
        LiveFigure.of(image));
  }
}
