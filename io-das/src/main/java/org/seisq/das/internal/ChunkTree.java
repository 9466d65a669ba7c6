package org.seisq.das.internal;

import io.jhdf.dataset.chunked.Chunk;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The version 1 B-tree that indexes chunks in all but the latest files. A node's keys are the
 * corners of the first chunks under its children.
 */
final class ChunkTree implements ChunkIndex {
  private static final int TREE = 0x45455254;

  private final long root;
  private final long[] chunk;

  /** A key holds a size, a filter mask, and a corner with one axis more than the data. */
  private final int keyBytes;

  ChunkTree(long root, long[] chunk) {
    this.root = root;
    this.chunk = chunk.clone();
    keyBytes = 8 + 8 * (chunk.length + 1);
  }

  @Override
  public Chunk find(IndexPages pages, long[] place) {
    int start = 8 + 2 * pages.addressBytes;
    int stride = keyBytes + pages.addressBytes;
    int above = Integer.MAX_VALUE;
    for (long address = root; address != -1; ) {
      ByteBuffer head = pages.page(address, start, page -> {});
      int level = head.get(5) & 0xff;
      int count = head.getChar(6);
      if (head.getInt(0) != TREE || head.get(4) != 1 || level >= above) {
        throw pages.file.source.corrupt("an index of its chunks is damaged");
      }
      ByteBuffer node =
          pages.page(
              address + start, (long) count * stride, page -> verify(page, count, stride, pages));
      int low = -1;
      for (int high = count - 1; low < high; ) {
        int middle = (low + high + 1) >>> 1;
        if (Arrays.compare(place(node, middle * stride), place) <= 0) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      if (low < 0 || (level == 0 && !Arrays.equals(place(node, low * stride), place))) {
        break;
      }
      address = pages.address(node, (long) low * stride + keyBytes);
      if (level == 0) {
        return new Chunk(
            address,
            Integer.toUnsignedLong(node.getInt(low * stride)),
            node.getInt(low * stride + 4));
      }
      above = level;
    }
    return Chunk.UNWRITTEN;
  }

  private long[] place(ByteBuffer node, int key) {
    long[] place = new long[chunk.length];
    Arrays.setAll(place, i -> node.getLong(key + 8 + 8 * i) / chunk[i]);
    return place;
  }

  /** The tree has no checksums, and a damaged key would make a chunk look unwritten. */
  private void verify(ByteBuffer node, int count, int stride, IndexPages pages) {
    for (int k = 0; k < count; k++) {
      int key = k * stride;
      if (IntStream.range(0, chunk.length)
              .anyMatch(i -> node.getLong(key + 8 + 8 * i) % chunk[i] != 0)
          || (k > 0 && Arrays.compare(place(node, key - stride), place(node, key)) >= 0)) {
        throw pages.file.source.corrupt("an index of its chunks is out of order");
      }
    }
  }
}
