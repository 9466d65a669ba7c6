package org.seisq.segy.internal;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Decodes interrogators' files. It is found as a service, so that reading SEG-Y needs no HDF5
 * library.
 */
public interface FibreDecoder {
  /**
   * What the user has said that bears on a file's layout.
   *
   * @param wholePart whether what is whole of a cut file is wanted
   * @param timeFirst whether a bare array's first axis is time
   * @param samples the length of a bare array's time axis, or 0
   */
  record Hints(boolean wholePart, Optional<Boolean> timeFirst, int samples) {}

  /** Reads a file's description, and none of its samples. */
  Recording open(Path path, Container kind, Hints hints);
}
