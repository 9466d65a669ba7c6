package org.seisq.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Component;
import org.seisq.core.Wave;
import org.seisq.segy.Fibre;
import org.seisq.segy.SeismicReader;
import org.seisq.signal.Window;
import org.seisq.workflows.SeismicJob;
import org.seisq.workflows.Well;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options that override geometry, picking, screening and windowing. */
final class TraceOptions {
  static final List<Class<?>> OFFERING =
      List.of(Conditioning.class, Window.class, Well.class, SeismicReader.class, Fibre.class);

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "SEG-Y, SU, SEG-2, fibre (HDF5, TDMS, NumPy), raw or CSV files, recognised by content.")
  Path[] files = {};

  @Option(
      names = "--wave",
      paramLabel = "p|s",
      split = ",",
      description =
          "The wave to follow, on the components that show it. The default is s for a site test,"
              + " and otherwise p. All but crosswell also take p,s for both.")
  List<Wave> waves = new ArrayList<>();

  @Option(
      names = "--component",
      paramLabel = "NAME",
      description = "vertical, inline, crossline, scalar, or polarisation to rotate.")
  @Nullable String component;

  @Mixin ReaderOptions reading = new ReaderOptions();
  @Mixin WellOptions well = new WellOptions();

  boolean hasBothWaves() {
    return Set.copyOf(waves).size() > 1;
  }

  Conditioning conditioning() {
    Conditioning conditioning =
        Flags.set(spec, Conditioning.withDefaults())
            .withWindow(Flags.set(spec, Window.withDefaults()));
    return Converters.parsed(
        spec,
        "--component",
        waves.isEmpty() ? conditioning : conditioning.withWave(waves.get(0)),
        component,
        (c, name) ->
            name.matches("polari[sz]ation")
                ? c.withRotation(true)
                : c.withComponent(Converters.constant(Component.class, name)));
  }

  <J extends SeismicJob<J>> J applyTo(J job) {
    return Flags.set(spec, job)
        .withReader(reading.reader())
        .withConditioning(conditioning())
        .withWell(well.well())
        .withProgress(new ProgressLine(spec.commandLine().getErr()));
  }
}
