package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.VspJob;

/** One of the exact elastic wavefields, with its truth. */
record ElasticSurvey(Path file, Table truth) {
  static List<ElasticSurvey> of(Path data, String kind) {
    Path folder = data.resolve("synthetic/elastic");
    Table all = CsvFiles.read(folder.resolve("truth.csv"));
    List<String> files = all.text("file");
    return files.stream()
        .filter(name -> name.startsWith(kind + "-"))
        .distinct()
        .map(
            name ->
                new ElasticSurvey(folder.resolve(name), all.filter(i -> files.get(i).equals(name))))
        .toList();
  }

  Layers layers() {
    return Layers.of(
        DoubleStream.concat(
                DoubleStream.of(truth.numbers("top_m")[0]),
                Arrays.stream(truth.numbers("bottom_m")))
            .toArray());
  }

  VspJob vsp() {
    return Seisq.vsp(file).withLayers(layers());
  }

  double[] inverseQ() {
    return truth.numbers("inv_q");
  }

  double[] velocities() {
    return truth.numbers("velocity_m_s");
  }
}
