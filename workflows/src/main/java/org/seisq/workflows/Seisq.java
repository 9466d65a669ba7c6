package org.seisq.workflows;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.seisq.compensation.InverseQFilter;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.WellLog;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.values.Settings;
import org.seisq.segy.SeismicReader;
import org.seisq.spectral.CentroidShift;
import org.seisq.spectral.JointFit;
import org.seisq.spectral.MagnitudeDecay;
import org.seisq.spectral.PowerLaw;
import org.seisq.spectral.SlidingPairs;
import org.seisq.spectral.SpectralRatio;
import org.seisq.timedomain.RiseTime;
import org.seisq.workflows.internal.input.LogInput;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.outcome.Provenance;

/**
 * Where to start. Each job is set up with {@code with…} calls, and its {@code run()} gives a {@link
 * Result} to print, draw or write.
 *
 * <pre>{@code
 * var result = Seisq.vsp(Path.of("well.sgy")).withLayers(200, 500, 800).run();
 * System.out.println(result.profile());
 * result.writeTo(Path.of("out"));
 * }</pre>
 */
public final class Seisq {
  private static final List<QEstimator<DirectArrivals>> BUILT_IN =
      List.of(
          JointFit.withDefaults(),
          SpectralRatio.withDefaults(),
          CentroidShift.withDefaults(),
          MagnitudeDecay.withDefaults(),
          RiseTime.withDefaults(),
          SlidingPairs.withDefaults(),
          PowerLaw.withDefaults());

  private Seisq() {}

  /** Returns the job that measures Q against depth in a VSP held in one or more files. */
  public static VspJob vsp(Path... files) {
    return new VspJob(SeismicInput.of(files));
  }

  /** Returns the job for a VSP already in memory. */
  public static VspJob vsp(Gather gather) {
    return new VspJob(SeismicInput.of(gather));
  }

  /** Returns the job for velocity, Q and damping in a downhole test, in one or more files. */
  public static DownholeJob downhole(Path... files) {
    return new DownholeJob(SeismicInput.of(files));
  }

  /** Returns the job for a downhole test already in memory. */
  public static DownholeJob downhole(Gather gather) {
    return new DownholeJob(SeismicInput.of(gather));
  }

  /**
   * Starts a crosshole test from its files.
   *
   * @throws SeisqException if there are none
   */
  public static CrossholeJob crosshole(Path... files) {
    return new CrossholeJob(SeismicInput.of(files), Settings.DEFAULTS);
  }

  /** Starts a crosshole test from traces in memory. */
  public static CrossholeJob crosshole(Gather gather) {
    return new CrossholeJob(SeismicInput.of(gather), Settings.DEFAULTS);
  }

  /** Returns the job that images velocity and 1/Q between wells, from traces or a CSV table. */
  public static CrosswellJob crosswell(Path... files) {
    return new CrosswellJob(SeismicInput.of(files));
  }

  /** Returns the job for a crosswell survey already in memory. */
  public static CrosswellJob crosswell(Gather gather) {
    return new CrosswellJob(SeismicInput.of(gather));
  }

  /** Returns the job for velocity and Q from a full-waveform sonic log, in one or more files. */
  public static SonicJob sonic(Path... files) {
    return new SonicJob(SeismicInput.of(files), Settings.DEFAULTS);
  }

  /** Returns the job for a sonic's traces already in memory. */
  public static SonicJob sonic(Gather gather) {
    return new SonicJob(SeismicInput.of(gather), Settings.DEFAULTS);
  }

  /** Returns the job that makes an attenuation log from a LAS or CSV file. */
  public static LogJob log(Path file) {
    return new LogJob(LogInput.of(file));
  }

  /** Returns the job for a well log already in memory. */
  public static LogJob log(WellLog log) {
    return new LogJob(LogInput.of(log));
  }

  /** Returns the job that plans a VSP, over a table of layers, an earlier result or a well log. */
  public static PlanJob plan(Path model) {
    return new PlanJob(Settings.DEFAULTS.with(PlanJob.FILE, model));
  }

  /** Returns the job that plans a VSP over layers that each have a velocity and a 1/Q. */
  public static PlanJob plan(QProfile model) {
    return new PlanJob(Settings.DEFAULTS.with(PlanJob.MODEL, model));
  }

  /** Returns the job that undoes absorption in a SEG-Y or SU file, or applies it. */
  public static CompensationJob compensate(Path file, InverseQFilter filter) {
    return new CompensationJob(file, filter, SeismicReader.withDefaults(), Progress.silent(), null);
  }

  /**
   * Returns the job that writes any seismic files as one SEG-Y file.
   *
   * @throws SeisqException if no file is given
   */
  public static ConversionJob convert(Path... files) {
    return new ConversionJob(SeismicInput.of(files));
  }

  /**
   * Describes what a seismic file or a well log holds, and how it was understood.
   *
   * @throws SeisqException if the file is missing or of no format that SeisQ reads
   */
  public static FileInfo info(Path file) {
    return info(file, SeismicReader.withDefaults());
  }

  /** Describes a file as a given reader understands it. */
  public static FileInfo info(Path file, SeismicReader reader) {
    return FileInfo.of(file, reader);
  }

  /** Models a small VSP, writes its analysis to a folder, and returns estimate and truth. */
  public static Table demo(Destination folder) {
    return Demo.run(folder);
  }

  /** Returns every method for VSPs with its defaults: the joint fit first, and plug-ins last. */
  public static List<QEstimator<DirectArrivals>> methods() {
    return Stream.concat(
            BUILT_IN.stream(),
            QEstimator.discover(DirectArrivals.class).stream()
                .filter(found -> BUILT_IN.stream().noneMatch(found.getClass()::isInstance)))
        .toList();
  }

  /** Returns the library's version. */
  public static String version() {
    return Provenance.version();
  }
}
