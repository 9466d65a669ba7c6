package org.seisq.das.internal;

import io.jhdf.Constants;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.BTreeDatasetChunkRecord;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.object.message.DataLayoutMessage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Finds one chunk of a data set, by the indexes of the HDF5 file format specification.
 *
 * <p>jHDF's own look-up holds a whole index in memory, lays arrays out by a data set's present
 * shape and not its greatest, and checks pages that were never written.
 */
interface ChunkIndex {
  /**
   * A stored chunk.
   *
   * @param skipped has a bit set for each filter that was not applied to it
   */
  record Chunk(long address, long bytes, int skipped) {
    static final Chunk UNWRITTEN = new Chunk(-1, 0, 0);

    boolean isWritten() {
      return address != -1;
    }
  }

  /** Returns the chunk at a place, which is counted in chunks along each axis. */
  Chunk find(IndexPages pages, long[] place);

  /** Returns a data set's index, given its greatest shape, in which −1 means unlimited. */
  static ChunkIndex of(DataLayoutMessage message, Hdf5Layout layout, long[] most, Hdf5File file) {
    long bytes = layout.chunkBytes();
    if (message instanceof DataLayoutMessage.ContiguousDataLayoutMessage whole) {
      return (pages, place) ->
          new Chunk(whole.getAddress(), whole.getSize() < 0 ? bytes : whole.getSize(), 0);
    }
    if (message instanceof DataLayoutMessage.ChunkedDataLayoutMessage old) {
      return new ChunkTree(old.getBTreeAddress(), layout.chunk);
    }
    if (!(message instanceof DataLayoutMessage.ChunkedDataLayoutMessageV4 newer)
        || newer.getAddress() == Constants.UNDEFINED_ADDRESS) {
      return (pages, place) -> Chunk.UNWRITTEN;
    }
    long address = newer.getAddress();
    ToLongFunction<long[]> order = place -> ordinal(place, layout.chunk, most);
    return switch (newer.getIndexingType()) {
      case 1 ->
          (pages, place) ->
              newer.isFilteredSingleChunk()
                  ? new Chunk(
                      address,
                      newer.getSizeOfFilteredSingleChunk(),
                      mask(newer.getFilterMaskFilteredSingleChunk()))
                  : new Chunk(address, bytes, 0);
      case 2 -> (pages, place) -> new Chunk(address + order.applyAsLong(place) * bytes, bytes, 0);
      case 3 ->
          (pages, place) -> new ChunkArrays(pages, bytes).fixed(address, order.applyAsLong(place));
      case 4 ->
          (pages, place) ->
              new ChunkArrays(pages, bytes).extensible(address, order.applyAsLong(place));
      default -> listed(file, address, layout);
    };
  }

  /** Chunks are numbered through the greatest shape, with an unlimited axis moved to the front. */
  private static long ordinal(long[] place, long[] chunk, long[] most) {
    long ordinal =
        IntStream.range(0, most.length).filter(i -> most[i] < 0).mapToLong(i -> place[i]).sum();
    for (int i = 0; i < most.length; i++) {
      if (most[i] >= 0) {
        ordinal = Math.multiplyExact(ordinal, (most[i] - 1) / chunk[i] + 1) + place[i];
      }
    }
    return ordinal;
  }

  private static int mask(BitSet bits) {
    return bits.isEmpty() ? 0 : (int) bits.toLongArray()[0];
  }

  /** The index for several unlimited axes is a version 2 B-tree, which jHDF reads rightly. */
  private static ChunkIndex listed(Hdf5File file, long address, Hdf5Layout layout) {
    DatasetInfo info =
        new DatasetInfo(
            Math.toIntExact(layout.chunkBytes()),
            layout.shape,
            Arrays.stream(layout.chunk).mapToInt(n -> (int) n).toArray());
    Map<Long, Chunk> chunks = new HashMap<>();
    for (BTreeDatasetChunkRecord record :
        new BTreeV2<BTreeDatasetChunkRecord>(file, address, info).getRecords()) {
      long[] corner = record.getChunk().getChunkOffset();
      if (IntStream.range(0, corner.length).allMatch(i -> corner[i] < layout.shape[i])) {
        long[] place =
            IntStream.range(0, corner.length).mapToLong(i -> corner[i] / layout.chunk[i]).toArray();
        chunks.put(
            ordinal(place, layout.chunk, layout.shape),
            new Chunk(
                record.getChunk().getAddress(),
                record.getChunk().getSize(),
                mask(record.getChunk().getFilterMask())));
      }
    }
    return (pages, place) ->
        chunks.getOrDefault(ordinal(place, layout.chunk, layout.shape), Chunk.UNWRITTEN);
  }
}
