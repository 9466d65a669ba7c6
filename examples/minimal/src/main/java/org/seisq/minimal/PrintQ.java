package org.seisq.minimal;

import java.nio.file.Path;
import java.util.Arrays;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Layers;
import org.seisq.segy.SeismicFiles;
import org.seisq.spectral.JointFit;

/** Measures Q with no figures, reports or other formats. */
public final class PrintQ {
  private PrintQ() {}

  /** Takes a SEG-Y file and the layers' boundaries in metres. */
  public static void main(String[] args) {
    DirectArrivals arrivals =
        Conditioning.withDefaults().apply(SeismicFiles.read(Path.of(args[0])));
    double[] boundaries = Arrays.stream(args).skip(1).mapToDouble(Double::parseDouble).toArray();
    JointFit.withDefaults()
        .estimate(arrivals, Layers.of(boundaries))
        .layers()
        .forEach(System.out::println);
  }
}
