package org.seisq.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/** Standard output that remembers why a write failed, which a plain {@link PrintWriter} hides. */
final class Answer extends PrintWriter {
  private static final class Watched extends OutputStream {
    private final OutputStream to;
    String cause = "";

    Watched(OutputStream to) {
      this.to = to;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      try {
        to.write(bytes, from, count);
      } catch (IOException e) {
        cause = ": " + e.getMessage();
        throw e;
      }
    }
  }

  private final Watched watched;

  Answer(OutputStream out, Charset charset) {
    this(new Watched(out), charset);
  }

  private Answer(Watched watched, Charset charset) {
    super(watched, true, charset);
    this.watched = watched;
  }

  /** Returns the cause after a colon, or nothing if no write has failed. */
  String cause() {
    return watched.cause;
  }
}
