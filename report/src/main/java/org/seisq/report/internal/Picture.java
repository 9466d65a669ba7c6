package org.seisq.report.internal;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;

/**
 * A drawn figure, as a file and as a page shows it.
 *
 * @param edges where its panels begin and end, in pixels. Each panel fits a phone's width
 * @param description what scripts draw it from, or nothing if it is only a picture
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Picture(
    String name,
    String caption,
    byte[] png,
    int height,
    List<Integer> edges,
    Map<String, Object> description) {
  /** A figure no wider than this many pixels stays legible on a phone whole. */
  private static final int WIDEST_WHOLE = 1200;

  /** Returns its width in pixels. */
  public int width() {
    return edges.get(edges.size() - 1);
  }

  /** Encodes an image. */
  public static Picture of(String name, String caption, BufferedImage image) {
    return new Picture(
        name,
        caption,
        Png.encode(image),
        image.getHeight(),
        image instanceof Strip strip && image.getWidth() > WIDEST_WHOLE
            ? strip.edges()
            : List.of(0, image.getWidth()),
        LiveFigure.of(image));
  }
}
