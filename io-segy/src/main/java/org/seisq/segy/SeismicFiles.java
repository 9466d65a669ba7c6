package org.seisq.segy;

import java.nio.file.Path;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.internal.files.WholeFile;

/**
 * Reading and writing seismic files in one call. For a file that needs help, use {@link
 * SeismicReader}.
 *
 * <p>Feet become metres, and times seconds, as a file is read.
 */
public final class SeismicFiles {
  private SeismicFiles() {}

  /**
   * Reads SEG-Y, Seismic Unix, SEG-2 or an interrogator's file, recognised by content.
   *
   * @throws SeisqException if the file is missing, cut short or of another format
   */
  public static Gather read(Path path) {
    return SeismicReader.withDefaults().read(path);
  }

  /**
   * Writes big-endian SEG-Y with 32-bit IEEE samples and geometry in metres. The file appears whole
   * or not at all. Picks and source groups have no place in SEG-Y and are not written.
   *
   * @throws SeisqException if the traces differ in length or interval, or the file cannot be
   *     written
   */
  public static void write(Gather gather, Path path) {
    SegyWriter writer = new SegyWriter(gather);
    WholeFile.write(path, writer::writeTo);
  }
}
