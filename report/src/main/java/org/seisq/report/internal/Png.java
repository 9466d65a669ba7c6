package org.seisq.report.internal;

import com.pngencoder.PngEncoder;
import java.awt.image.BufferedImage;

/** PNG encoding in memory. ImageIO gives the same bytes in over twice the time. */
public final class Png {
  /** Every level is lossless; higher ones take far longer for a little less. */
  private static final int EFFORT = 2;

  private Png() {}

  /** Returns the bytes of a PNG file. */
  public static byte[] encode(BufferedImage image) {
    return new PngEncoder()
        .withBufferedImage(image)
        .withCompressionLevel(EFFORT)
        .withMultiThreadedCompressionEnabled(false)
        .toBytes();
  }
}
