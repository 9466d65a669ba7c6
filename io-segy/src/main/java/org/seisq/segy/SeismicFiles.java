package org.seisq.segy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.values.Require;

/**
 * Reading and writing seismic files in one call. For a file that needs help, use {@link
 * SeismicReader}.
 *
 * <p>Feet become metres, and times seconds, as a file is read.
 */
public final class SeismicFiles {
  private SeismicFiles() {}

  /**
   * Reads SEG-Y, Seismic Unix, SEG-2, miniSEED, SAC or an interrogator's file, recognised by
   * content.
   *
   * @throws SeisqException if the file is missing, cut short or of another format
   */
  public static Gather read(Path path) {
    return SeismicReader.withDefaults().read(path);
  }

  /**
   * Reads the same from a stream, which is left open. Its bytes pass through a temporary file,
   * since most formats must be read out of order.
   *
   * @throws SeisqException if the bytes are cut short or of another format
   */
  public static Gather read(InputStream in) throws IOException {
    Path copy = Files.createTempFile("seisq-stream", "");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return read(copy);
    } finally {
      Files.delete(copy);
    }
  }

  /**
   * Writes big-endian SEG-Y with 32-bit IEEE samples and geometry in metres. The file appears whole
   * or not at all. Picks are kept, and source groups are kept as numbers.
   *
   * @throws SeisqException if the traces differ in length or interval, or the file cannot be
   *     written
   */
  public static void write(Gather gather, Path path) {
    WholeFile.write(path, out -> write(gather.traces(), out));
  }

  /**
   * Writes traces likewise, to a stream that is left open. Each is asked for once and in order,
   * after the first, so a list that makes them as it goes needs no memory for the rest.
   *
   * @throws SeisqException if there are none or they differ
   */
  public static void write(List<Trace> traces, OutputStream out) throws IOException {
    write(traces, trace -> Optional.empty(), out);
  }

  /**
   * Writes them with the time of recording, where a function knows it. Each trace's header has it
   * to the second, and the text header has the first trace's in full.
   *
   * @throws SeisqException if there are none or they differ
   */
  public static void write(
      List<Trace> traces, Function<Trace, Optional<Instant>> timeZero, OutputStream out)
      throws IOException {
    Require.atLeast(traces.size(), 1, "number of traces");
    new SegyWriter(traces.get(0), traces.size(), timeZero).writeTo(out, traces.iterator());
  }
}
