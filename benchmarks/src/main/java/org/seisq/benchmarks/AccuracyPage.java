package org.seisq.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rewrites the table at the end of docs/accuracy.md. */
final class AccuracyPage {
  private static final String HEADER =
      "| Data | Quantity | Measured | Target |\n|---|---|---|---|\n";

  private AccuracyPage() {}

  static void rewrite(Path root) throws IOException {
    Path data = root.resolveSibling("shared/data");
    VspAccuracy vsp = new VspAccuracy(data);
    CrosswellAccuracy crosswell = new CrosswellAccuracy(data);
    String table =
        HEADER
            + Stream.of(
                    PopulationAccuracy.own(),
                    vsp.synthetic(),
                    NoiseLimit.of(data),
                    VspAccuracy.coverage(),
                    new ElasticAccuracy(data).vsp(),
                    new ElasticAccuracy(data).powerLaw(),
                    new CampaignAccuracy(data).scores(),
                    new FieldAccuracy(data).conditions(),
                    new FieldAccuracy(data).gabbro(),
                    vsp.safod(),
                    PopulationAccuracy.addedLoss(data),
                    new TrackingAccuracy(data).modelled(),
                    new TrackingAccuracy(data).forge(),
                    vsp.thinBeds(),
                    vsp.downhole(),
                    new ElasticAccuracy(data).downhole(),
                    SoilAccuracy.of(data),
                    crosswell.synthetic(),
                    new SharpBedAccuracy(data).flatBeds(),
                    new SharpBedAccuracy(data).bedAndDisc(),
                    PanelAccuracy.modelled(data),
                    crosswell.real())
                .flatMap(List::stream)
                .map(score -> score + "\n")
                .collect(Collectors.joining());
    Path page = root.resolve("docs/accuracy.md");
    String text = Files.readString(page);
    Files.writeString(page, text.substring(0, text.indexOf(HEADER)) + table);
    System.out.print(table);
  }
}
