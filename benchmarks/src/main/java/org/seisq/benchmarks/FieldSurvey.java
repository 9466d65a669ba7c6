package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.estimate.QProfile;
import org.seisq.internal.values.Lists;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.Seisq;

/** One of the surveys under a field condition, with the default's profile over its true layers. */
record FieldSurvey(Table truth, QProfile profile) {
  static FieldSurvey of(Path synthetic, String kind) {
    Table all = CsvFiles.read(synthetic.resolve("field/truth.csv"));
    List<String> names = all.text(all.names().get(0));
    Table truth = all.filter(i -> names.get(i).replace(".sgy", "").equals(kind));
    Layers bounds = new ElasticSurvey(synthetic, truth).layers();
    return new FieldSurvey(
        truth,
        Seisq.vsp(synthetic.resolve("field/" + kind + ".sgy"))
            .withLayers(bounds)
            .run()
            .recommended());
  }

  double[] inverseQ() {
    return truth.numbers("inv_q");
  }

  /** Counts the layers whose interval misses the truth with no flag to say so. */
  int silentMisses() {
    return Lists.indices(
            truth.rowCount(),
            k ->
                profile.layers().get(k).flags().isEmpty()
                    && !profile.layers().get(k).inverseQ().covers(inverseQ()[k]))
        .length;
  }
}
