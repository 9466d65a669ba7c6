package org.seisq.das.internal;

import java.nio.file.Path;
import org.seisq.segy.internal.Container;
import org.seisq.segy.internal.FibreDecoder;
import org.seisq.segy.internal.Matrix;
import org.seisq.segy.internal.Recording;

/** The service through which {@code SeismicReader} opens HDF5, TDMS and NumPy files. */
public final class FibreFiles implements FibreDecoder {
  /** For the service loader. */
  public FibreFiles() {}

  @Override
  public Recording open(Path path, Container kind, Hints hints) {
    Description found = new Description(path, hints.wholePart());
    Matrix samples =
        switch (kind) {
          case HDF5 -> Hdf5File.with(path, file -> Makers.describe(file, found));
          case TDMS -> Silixa.tdms(found);
          case NPY -> Npy.describe(found, hints);
        };
    return found.recording(samples);
  }
}
