package org.seisq.workflows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.seisq.core.Gather;
import org.seisq.core.Table;
import org.seisq.internal.math.Vectors;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.segy.SeismicFiles;

/** A small survey whose answer is known. */
final class Demo {
  private static final double[] TOPS = {0, 450, 700};
  private static final double[] TRUE_Q = {60, 25, 90};

  private Demo() {}

  static Table run(Destination folder) {
    double[] truth = Vectors.map(TRUE_Q, x -> 1 / x);
    EarthModel earth =
        EarthModel.of(TOPS, new double[] {2200, 2500, 2900})
            .withDensities(2150, 2250, 2400)
            .withInverseQ(truth);
    Gather survey =
        Noise.white(35, 1)
            .withGainScatter(0.2)
            .apply(VspModeller.withDefaults().withLevels(200, 12.5, 65).model(earth));
    folder.check("profile.csv", "levels.csv");
    ByteArrayOutputStream segy = new ByteArrayOutputStream();
    try {
      SeismicFiles.write(survey.traces(), segy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Destination file = folder.resolve("demo.sgy");
    file.write(segy.toByteArray());
    ProfileResult result = Seisq.vsp(file.path()).withLayers(200, 450, 700, 1000).run();
    result.writeTo(folder);
    return result
        .profile()
        .table()
        .with("true_inv_q", truth)
        .with("true_q", TRUE_Q)
        .select(
            "top_m", "bottom_m", "inv_q", "inv_q_low", "inv_q_high", "true_inv_q", "q", "true_q");
  }
}
