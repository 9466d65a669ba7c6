package org.seisq.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.Destination;
import org.seisq.workflows.Seisq;

/** Small runs of the commands, which the build makes so that Java archives their classes. */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes a folder to work in. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Path folder = Path.of(args[0]);
    Seisq.demo(Destination.of(folder).withOverwrite(true));
    Path dense =
        survey(
            folder.resolve("dense.sgy"),
            VspModeller.withDefaults().withLevels(200, 1.5, 300),
            2200);
    Path soil =
        survey(
            folder.resolve("soil.sgy"),
            VspModeller.withDefaults().withLevels(4, 1, 16).withSource(Position.of(1, 0)),
            220);
    Path rays = folder.resolve("rays.csv");
    CsvFiles.write(rays(12), rays);
    List<List<String>> commands =
        List.of(
            List.of("downhole", soil.toString()),
            List.of("crosswell", rays.toString()),
            List.of("vsp", dense.toString(), "--per-shot", "--layers=200,400,640"),
            List.of(
                "plan",
                "--model",
                folder.resolve("result.json").toString(),
                "--levels=200,1000,20",
                "--frequency=50",
                "--snr=30"));
    PrintWriter log = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    commands.forEach(words -> Main.run(log, log, writing(words, folder.resolve(words.get(0)))));
    Main.main(writing(List.of("vsp", dense.toString()), folder.resolve("dense")));
  }

  private static String[] writing(List<String> words, Path folder) {
    return Lists.joined(words, List.of("--overwrite", "--out", folder.toString()))
        .toArray(String[]::new);
  }

  private static Path survey(Path file, VspModeller modeller, double velocity) {
    EarthModel earth =
        EarthModel.of(new double[] {0, 400}, new double[] {velocity, 2600})
            .withInverseQ(0.02, 0.01);
    SeismicFiles.write(Noise.white(25, 1).apply(modeller.model(earth)), file);
    return file;
  }

  private static Table rays(int sensors) {
    double[] from = Vectors.tabulate(sensors * sensors, i -> 10.0 * Math.floorDiv(i, sensors));
    double[] to = Vectors.tabulate(from.length, i -> 10.0 * (i % sensors));
    double[] times =
        Vectors.tabulate(from.length, i -> Math.hypot(60, to[i] - from[i]) / (3000 + i % 7));
    return Table.empty()
        .with("source_x_m", new double[from.length])
        .with("source_depth_m", from)
        .with("receiver_x_m", Vectors.map(to, z -> 60))
        .with("receiver_depth_m", to)
        .with("pick_s", times)
        .with("centroid_hz", Vectors.map(times, t -> 1000 - 2000 * t))
        .with("variance_hz2", Vectors.map(times, t -> 62500));
  }
}
