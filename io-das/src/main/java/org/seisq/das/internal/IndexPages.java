package org.seisq.das.internal;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The pages of a chunk index that one opening of a file has lately read. */
final class IndexPages {
  private static final int MOST_KEPT = 1 << 23;

  final Hdf5File file;
  final int addressBytes;

  private final Map<List<Long>, ByteBuffer> kept = new HashMap<>();
  private long bytes;

  IndexPages(Hdf5File file) {
    this.file = file;
    addressBytes = file.getSizeOfOffsets();
  }

  /** Returns a page, which is put to a test when it is first read. */
  ByteBuffer page(long address, long length, Consumer<ByteBuffer> test) {
    ByteBuffer page = kept.get(List.of(address, length));
    if (page == null) {
      page = file.piece(address, length);
      test.accept(page.duplicate().order(ByteOrder.LITTLE_ENDIAN));
      bytes += length + 200;
      if (bytes > MOST_KEPT) {
        kept.clear();
        bytes = 0;
      }
      kept.put(List.of(address, length), page);
    }
    return page;
  }

  /** Returns a page of so many bytes that is followed by its checksum. */
  ByteBuffer summed(long address, long length) {
    return page(address, length + Integer.BYTES, ChecksumUtils::validateChecksum);
  }

  /** Returns an unsigned number of so many bytes. */
  static long number(ByteBuffer page, long at, int size) {
    long value = 0;
    for (int k = size - 1; k >= 0; k--) {
      value = (value << 8) | (page.get((int) at + k) & 0xff);
    }
    return value;
  }

  /** Returns an address, or −1 for one that was never set. */
  long address(ByteBuffer page, long at) {
    long value = number(page, at, addressBytes);
    return value == -1L >>> (64 - 8 * addressBytes) ? -1 : value;
  }
}
