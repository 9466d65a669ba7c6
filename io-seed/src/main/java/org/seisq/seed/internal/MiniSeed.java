package org.seisq.seed.internal;

import edu.iris.dmc.seedcodec.UnsupportedCompressionType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.segy.Recording;
import org.seisq.segy.SeismicFormat;

/** The service through which {@code SeismicReader} opens miniSEED 2 and 3. */
public final class MiniSeed implements SeismicFormat {
  /** A header of version 2: a sequence number, a quality, and four codes in plain characters. */
  private static final Pattern HEADER =
      Pattern.compile(
          "(?s)[\\d \\x00]{6}[DRQM][ \\x00][\\x00\\x20-\\x7e]{5}..[\\x00\\x20-\\x7e]{5}.*");

  /** Full SEED opens with a volume's header. */
  private static final Pattern VOLUME = Pattern.compile("(?s)\\d{6}V[ *]0(0[58]|1[012]).*");

  private static final int HEADER_BYTES = 48;

  /** The file is indexed through a window, and no record is longer than half of it. */
  private static final int WINDOW = 1 << 22;

  /** Blank records come in multiples of this many bytes. */
  private static final int SHORTEST = 128;

  /** For the service loader. */
  public MiniSeed() {}

  static ByteBuffer read(FileChannel file, long offset, int most) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(most, file.size() - offset));
    for (int got = 0; got >= 0 && bytes.hasRemaining(); ) {
      got = file.read(bytes, offset + bytes.position());
    }
    return bytes.flip();
  }

  private static String text(ByteBuffer bytes, int most) {
    return Stations.text(bytes, 0, Math.min(most, bytes.limit()));
  }

  private static boolean isBlank(ByteBuffer bytes) {
    return text(bytes, SHORTEST).matches("\\d{0,6}[ \\x00]*");
  }

  private static boolean isRecord(ByteBuffer head) {
    return SeedBlock.isVersion3(head)
        || (head.limit() >= HEADER_BYTES
            && HEADER.matcher(text(head, HEADER_BYTES)).matches()
            && Byte.toUnsignedInt(head.get(24)) < 24
            && Byte.toUnsignedInt(head.get(25)) < 60
            && (head.get(20) & head.get(21)) != -1
            && head.getShort(22) != 0);
  }

  @Override
  public boolean recognises(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      ByteBuffer head = read(file, 0, WINDOW / 64);
      int at = 0;
      while (at + SHORTEST < head.limit() && isBlank(head.slice(at, SHORTEST))) {
        at += SHORTEST;
      }
      return isRecord(head.slice(at, head.limit() - at))
          || VOLUME.matcher(text(head, HEADER_BYTES)).matches();
    }
  }

  @Override
  public Recording open(Path path, Hints hints) throws IOException {
    List<SeedBlock> blocks = new ArrayList<>();
    List<Notice> warnings = new ArrayList<>();
    try (FileChannel file = FileChannel.open(path)) {
      long size = file.size();
      long from = 0;
      ByteBuffer window = read(file, 0, WINDOW);
      Require.that(
          !VOLUME.matcher(text(window, HEADER_BYTES)).matches(),
          "%s is full SEED, which SeisQ does not read; [take its miniSEED out first, as rdseed"
              + " does].",
          path);
      for (long at = 0; at < size; ) {
        if (at - from > WINDOW / 2) {
          Checkpoint.pass("reading");
          from = at;
          window = read(file, at, WINDOW);
        }
        ByteBuffer rest = window.slice((int) (at - from), window.limit() - (int) (at - from));
        if (isBlank(rest)) {
          at += SHORTEST;
          continue;
        }
        Optional<SeedBlock> block = block(path, rest, at);
        if (block.isEmpty()) {
          Require.that(
              hints.wholePart(),
              "%s is truncated: it ends inside the record at byte %s;"
                  + " [{SeismicReader.withCompleteTraces(true)} reads what is whole].",
              path,
              at + 1);
          warnings.add(
              Notice.of(
                  "#file-truncated: The file is truncated inside the record at byte %s. Only what"
                      + " is whole was read.",
                  at + 1));
          break;
        }
        blocks.add(block.get());
        at += block.get().bytes();
      }
    }
    List<SeedBlock> damaged = Lists.filter(blocks, block -> !block.intact());
    if (!damaged.isEmpty()) {
      warnings.add(
          Notice.of(
              "#checksum-failed: %s records fail their checksums, the first at byte %s, so their"
                  + " samples may be wrong; [fetch the file again].",
              damaged.size(), damaged.get(0).offset() + 1));
    }
    return new SeedRecording(path, blocks, warnings);
  }

  /** Returns a record's description, or nothing if the bytes end inside it. */
  private static Optional<SeedBlock> block(Path path, ByteBuffer bytes, long at) {
    try {
      if (bytes.limit() < HEADER_BYTES) {
        return Optional.empty();
      }
      Require.that(
          isRecord(bytes), "%s is corrupt: no miniSEED record starts at byte %s.", path, at + 1);
      SeedBlock block = SeedBlock.parse(bytes, at);
      Require.that(
          block.bytes() >= HEADER_BYTES - Long.BYTES,
          "%s is corrupt: the record at byte %s has no length.",
          path,
          at + 1);
      return Optional.of(block).filter(whole -> whole.bytes() <= bytes.limit());
    } catch (IndexOutOfBoundsException cut) {
      return Optional.empty();
    } catch (UnsupportedCompressionType | RuntimeException e) {
      throw undecodable(path, at, e);
    }
  }

  static SeisqException undecodable(Path path, long at, Exception e) {
    if (e instanceof UnsupportedCompressionType) {
      return Require.refusal(
          e,
          "%s stores its samples in a way that SeisQ does not read (%s); [save them again as Steim"
              + " 2 or as floats].",
          path,
          String.valueOf(e.getMessage()).replaceFirst(" is not supported.*", ""));
    }
    return e instanceof SeisqException refusal
        ? refusal
        : Require.refusal(
            e,
            "%s is corrupt: its miniSEED record at byte %s cannot be decoded (%s).",
            path,
            at + 1,
            String.valueOf(e.getMessage()));
  }
}
