package org.seisq.cli;

import java.nio.file.Path;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.segy.SeismicFiles;
import org.seisq.workflows.Destination;
import org.seisq.workflows.Seisq;

/** A sparse survey and a dense one, which the build runs so that Java archives its classes. */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes a folder to work in. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Path folder = Path.of(args[0]);
    Seisq.demo(Destination.of(folder).withOverwrite(true));
    Path dense = folder.resolve("dense.sgy");
    EarthModel earth =
        EarthModel.of(new double[] {0, 400}, new double[] {2200, 2600}).withInverseQ(0.02, 0.01);
    SeismicFiles.write(
        Noise.white(25, 1).apply(VspModeller.withDefaults().withLevels(200, 1.5, 300).model(earth)),
        dense);
    Main.main(new String[] {"vsp", dense.toString(), "--out", folder.resolve("dense").toString()});
  }
}
