package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.conditioning.Pick;
import org.seisq.conditioning.Picks;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.DownholeJob;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.VspJob;
import org.seisq.workflows.Well;

/** An edit changes what was edited, and nothing else. */
class EditsTest {
  @TempDir Path folder;

  private static Conditioning moving(ProfileResult result, int level, double seconds) {
    Level one = result.arrivals().used().get(level);
    return Conditioning.withDefaults()
        .withPicks(new Picks(List.of(Pick.of(one.number(), one.pickSeconds() + seconds))));
  }

  @ParameterizedTest
  @ValueSource(ints = {56, 10, 70})
  void leavingOutOneOfSafodsTracesChangesNoOther(int trace) {
    VspJob job = Seisq.vsp(Project.data("real/safod-vsp/shot-1.sgy"));
    DirectArrivals before = job.run().arrivals();
    DirectArrivals after =
        job.withConditioning(Conditioning.withDefaults().withExcluded(trace)).run().arrivals();
    assertThat(Lists.map(before.used(), Level::number)).contains(trace);
    assertThat(Lists.map(after.used(), l -> List.of(l.number(), l.pickSeconds())))
        .isEqualTo(
            Lists.map(
                Lists.filter(before.used(), l -> l.number() != trace),
                l -> List.of(l.number(), l.pickSeconds())));
  }

  @Test
  void aPickMovedOneSampleLeavesTheIntervals() {
    VspJob job = Seisq.vsp(Project.data("synthetic/campaigns/repeats/survey.sgy"));
    ProfileResult before = job.run();
    List<LayerQ> was = before.profile().layers();
    List<LayerQ> now =
        job.withConditioning(moving(before, 20, before.arrivals().intervalSeconds()))
            .withLayers(
                Vectors.tabulate(
                    was.size() + 1,
                    k -> k < was.size() ? was.get(k).top() : was.get(k - 1).bottom()))
            .run()
            .profile()
            .layers();
    for (int k = 0; k < was.size(); k++) {
      assertThat(now.get(k).inverseQ().halfWidth())
          .isCloseTo(was.get(k).inverseQ().halfWidth(), withinPercentage(5));
    }
  }

  @Test
  void aLayerOfOneMetreLeavesTheDeeperOnes() {
    Path well = Project.data("synthetic/campaigns/deviated");
    VspJob job =
        Seisq.vsp(well.resolve("survey.sgy"))
            .withWell(
                Well.vertical().withDeviation(well.resolve("deviation.csv")).withKellyBushing(12));
    List<LayerQ> was = job.withLayers(200, 500, 800, 1100, 1400).run().profile().layers();
    List<LayerQ> now = job.withLayers(200, 799, 800, 1100, 1400).run().profile().layers();
    for (int k = 2; k < 4; k++) {
      assertThat(now.get(k).inverseQ().value())
          .isCloseTo(was.get(k).inverseQ().value(), within(0.002));
      assertThat(now.get(k).velocity()).isCloseTo(was.get(k).velocity(), withinPercentage(2));
    }
  }

  @Test
  void aMovedPickReachesTheVelocitiesOfTwoGeophones() {
    DownholeJob job =
        Seisq.downhole(Project.data("synthetic/soils/pair/survey.sgy"))
            .withLayers(0, 6, 12, 21, 30);
    ProfileResult before = job.run();
    int last = before.arrivals().used().size() - 1;
    ProfileResult after = job.withConditioning(moving(before, last, 0.002)).run();
    assertThat(after.profile().layers().get(3).velocity())
        .isLessThan(0.99 * before.profile().layers().get(3).velocity());
    assertThat(after.table("levels").text("note"))
        .filteredOn(note -> note.contains("pick edited"))
        .hasSize(1);
  }
}
