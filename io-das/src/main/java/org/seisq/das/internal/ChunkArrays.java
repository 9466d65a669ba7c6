package org.seisq.das.internal;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * The two arrays that index chunks in the latest files: fixed, and extensible along one axis. Large
 * blocks of either are cut into pages, and a bitmap says which pages were ever written.
 */
final class ChunkArrays {
  private static final int CHECKSUM = 4;

  private final IndexPages pages;
  private final long chunkBytes;
  private final int addressBytes;
  private final int lengthBytes;

  /** A block opens with a signature, a version, a client and the address of the array's header. */
  private final int opening;

  ChunkArrays(IndexPages pages, long chunkBytes) {
    this.pages = pages;
    this.chunkBytes = chunkBytes;
    addressBytes = pages.addressBytes;
    lengthBytes = pages.file.getSizeOfLengths();
    opening = 6 + addressBytes;
  }

  /** An entry is an address, followed for a filtered chunk by its size and its mask. */
  private ChunkIndex.Chunk entry(ByteBuffer page, long at, int size) {
    long address = pages.address(page, at);
    return size == addressBytes
        ? new ChunkIndex.Chunk(address, chunkBytes, 0)
        : new ChunkIndex.Chunk(
            address,
            IndexPages.number(page, at + addressBytes, size - addressBytes - 4),
            page.getInt((int) at + size - 4));
  }

  private static boolean isSet(ByteBuffer page, long bitmap, long bit) {
    return (page.get((int) (bitmap + bit / 8)) & (0x80 >> (bit % 8))) != 0;
  }

  private ChunkIndex.Chunk paged(long first, long index, long count, long perPage, int size) {
    long page = index / perPage;
    long held = Math.min(perPage, count - page * perPage);
    return entry(
        pages.summed(first + page * (perPage * size + CHECKSUM), held * size),
        index % perPage * size,
        size);
  }

  ChunkIndex.Chunk fixed(long address, long index) {
    ByteBuffer header = pages.summed(address, 8L + lengthBytes + addressBytes);
    int size = header.get(6);
    long perPage = 1L << header.get(7);
    long count = IndexPages.number(header, 8, lengthBytes);
    long block = pages.address(header, 8L + lengthBytes);
    if (block == -1) {
      return ChunkIndex.Chunk.UNWRITTEN;
    }
    if (count <= perPage) {
      return entry(pages.summed(block, opening + count * size), opening + index * size, size);
    }
    long prefix = opening + ((count - 1) / perPage + 8) / 8;
    return isSet(pages.summed(block, prefix), opening, index / perPage)
        ? paged(block + prefix + CHECKSUM, index, count, perPage, size)
        : ChunkIndex.Chunk.UNWRITTEN;
  }

  /**
   * The first entries lie in the index block. The rest lie in tiers that each hold twice as many as
   * the last, by doubling in turn the size of their blocks and the number. The index block points
   * to the blocks of the first tiers, and to a list of the blocks of each later one.
   */
  ChunkIndex.Chunk extensible(long address, long index) {
    ByteBuffer header = pages.summed(address, 12L + 6L * lengthBytes + addressBytes);
    int size = header.get(6);
    int bits = header.get(7);
    int direct = header.get(8);
    int least = header.get(9);
    int pointers = header.get(10);
    long perPage = 1L << header.get(11);
    long root = pages.address(header, 12L + 6L * lengthBytes);
    if (root == -1) {
      return ChunkIndex.Chunk.UNWRITTEN;
    }
    int nearTiers = 2 * log2(pointers);
    int nearBlocks = 2 * (pointers - 1);
    long table = opening + (long) direct * size;
    ByteBuffer top =
        pages.summed(
            root, table + (long) addressBytes * (nearBlocks + 1 + bits - log2(least) - nearTiers));
    if (index < direct) {
      return entry(top, opening + index * size, size);
    }
    int tier = log2((index - direct) / least + 1);
    long count = (long) least << ((tier + 1) / 2);
    long inTier = index - direct - least * ((1L << tier) - 1);
    long number = inTier / count;
    long prefix = opening + (bits + 7L) / 8;
    long block;
    if (tier < nearTiers) {
      block =
          pages.address(
              top,
              table
                  + addressBytes
                      * (number + IntStream.range(0, tier).mapToLong(t -> 1L << (t / 2)).sum()));
    } else {
      long list = pages.address(top, table + (long) addressBytes * (nearBlocks + tier - nearTiers));
      if (list == -1) {
        return ChunkIndex.Chunk.UNWRITTEN;
      }
      long blocks = 1L << (tier / 2);
      long pageCount = count > perPage ? count / perPage : 0;
      long bitmap = blocks * ((pageCount + 7) / 8);
      ByteBuffer listed = pages.summed(list, prefix + bitmap + blocks * addressBytes);
      boolean written =
          pageCount == 0 || isSet(listed, prefix, number * pageCount + inTier % count / perPage);
      block = written ? pages.address(listed, prefix + bitmap + number * addressBytes) : -1;
    }
    if (block == -1) {
      return ChunkIndex.Chunk.UNWRITTEN;
    }
    return count > perPage
        ? paged(block + prefix + CHECKSUM, inTier % count, count, perPage, size)
        : entry(pages.summed(block, prefix + count * size), prefix + inTier % count * size, size);
  }

  private static int log2(long value) {
    return 63 - Long.numberOfLeadingZeros(value);
  }
}
