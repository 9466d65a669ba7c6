package org.seisq.report;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.estimate.QProfile;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.values.Require;
import org.seisq.report.internal.Drawing;
import org.seisq.report.internal.GatherFigures;
import org.seisq.report.internal.Png;
import org.seisq.report.internal.ProfileFigures;

/**
 * A figure that is drawn when asked for, without a display.
 *
 * <p>Images have two pixels to the point, fit for print. Drawing needs a font, and is refused on a
 * machine that has none.
 */
public final class Figure {
  private final String name;
  private final String caption;
  private final Supplier<BufferedImage> drawing;

  private Figure(String name, String caption, Supplier<BufferedImage> drawing) {
    this.name = name;
    this.caption = caption;
    this.drawing = drawing;
  }

  /** Returns a figure with a name fit for a file, a caption, and the code that draws it afresh. */
  public static Figure of(String name, String caption, Supplier<BufferedImage> drawing) {
    return new Figure(name, caption, drawing);
  }

  /** Returns the figure of 1/Q against depth, with intervals, for one or more profiles. */
  public static Figure of(QProfile... profiles) {
    return of(ProfileFigures.profile(List.of(profiles), Optional.empty()));
  }

  private static Figure of(Drawing drawing) {
    return new Figure(drawing.name(), drawing.caption(), drawing.image());
  }

  /** Returns the figure of a gather with its picks and the levels left out. */
  public static Figure of(DirectArrivals arrivals) {
    return of(GatherFigures.followed(arrivals));
  }

  /** Returns the figure of a whole record as it came, which needs no picks. */
  public static Figure of(Gather gather) {
    return of(GatherFigures.whole(gather));
  }

  /** Returns the name, which its file takes. */
  public String name() {
    return name;
  }

  /** Returns what the figure shows, in a sentence or two. */
  public String caption() {
    return caption;
  }

  /**
   * Draws the figure. A notebook shows the image in place.
   *
   * @throws SeisqException if Java cannot draw text on this machine
   */
  public BufferedImage image() {
    try {
      return drawing.get();
    } catch (LinkageError | InternalError e) {
      throw Require.refusal(
          e,
          "Java cannot draw text on this machine; [install fontconfig and a font, such as"
              + " fonts-dejavu-core].");
    }
  }

  /** Returns the figure as the bytes of a PNG file. */
  public byte[] png() {
    return Png.encode(image());
  }

  /**
   * Writes the figure as a PNG file, whole or not at all.
   *
   * @throws SeisqException if it cannot be drawn or written
   */
  public void writeTo(Path path) {
    WholeFile.write(path, WholeFile.Content.of(png()));
  }

  @Override
  public String toString() {
    return name + ": " + caption;
  }
}
