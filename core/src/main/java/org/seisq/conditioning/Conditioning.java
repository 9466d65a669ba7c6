package org.seisq.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Band;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.core.Wave;
import org.seisq.internal.channels.NoArrival;
import org.seisq.internal.evidence.KnownWaves;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.Options;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.signal.GatherFilter;
import org.seisq.signal.Taper;
import org.seisq.signal.Window;

/**
 * Turns a raw gather into direct arrivals, with no tuning.
 *
 * <p>In order: hum is removed, and a dense array's spikes and common noise; the wave is tracked
 * across the whole gather; components are reduced to one; faint channels are stacked; the pulse is
 * picked and its polarity repaired; bad levels are screened out; any filters run; and each arrival
 * is windowed and its noise measured. Every time scale comes from the pulse itself. Picks already
 * on the traces are kept as they are, and a few are enough to choose the wave for the rest.
 */
public final class Conditioning extends Value {
  private static final Options OPTIONS = new Options();
  static final Option<Pulse> PULSE = OPTIONS.unset("pulse");
  static final Option<Window> WINDOW = Option.of(Window.withDefaults());
  static final Option<Picks> PICKS = Option.of(new Picks(List.of()));
  static final Option<KnownWaves> KNOWN_WAVES = Option.unset();
  static final Option<Double> INCIDENCE = OPTIONS.of("incidence_degrees", Double.NaN);
  static final Option<Double> DIP = OPTIONS.of("dip_degrees", Double.NaN);
  static final Option<Double> DIP_AZIMUTH = OPTIONS.of("dip_azimuth_degrees", 90.0);
  static final Option<Band> BAND = OPTIONS.unset("band_hz");
  static final Option<Boolean> HUM_REMOVAL = OPTIONS.of("hum_removal", true);
  static final Option<Boolean> GAIN_REMOVAL = OPTIONS.of("gain_removal", true);
  static final Option<Double> HUM_HZ = Option.of(Double.NaN);
  static final Option<Boolean> SCREENING = OPTIONS.of("screening", true);
  static final Option<Boolean> POLARITY_REPAIR = OPTIONS.of("polarity_repair", true);
  static final Option<Boolean> SOURCE_CHANGES = OPTIONS.of("source_changes", true);
  static final Option<Component> COMPONENT = OPTIONS.unset("component");
  static final Option<Boolean> ROTATION = OPTIONS.of("rotation", false);
  static final Option<Boolean> BLOW_STACKING = OPTIONS.of("blow_stacking", false);
  static final Option<Wave> WAVE = Option.unset();
  static final Option<Boolean> UPGOING = OPTIONS.of("upgoing", false);
  static final Option<Boolean> DESPIKING = OPTIONS.of("despiking", true);
  static final Option<Boolean> COMMON_MODE_REMOVAL = OPTIONS.of("common_mode_removal", true);
  static final Option<Boolean> STACKING = OPTIONS.of("stacking", true);
  static final Option<List<Integer>> EXCLUDED = OPTIONS.of("excluded", List.of());
  static final Option<List<Integer>> KEPT = Option.of(List.of());
  static final Option<List<GatherFilter>> FILTERS = Option.of(List.of());

  private final Settings settings;

  private Conditioning(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns the conditioning that chooses everything from the data. */
  public static Conditioning withDefaults() {
    return new Conditioning(Settings.DEFAULTS);
  }

  private <T> Conditioning with(Option<T> key, @Nullable T value) {
    return new Conditioning(settings.with(key, value));
  }

  /**
   * Returns this keeping some picks as they are. Corrections change no other pick. If the picks are
   * on another wave, or on a third of the traces, the rest are picked to match.
   */
  public Conditioning withPicks(Picks picks) {
    return with(PICKS, picks);
  }

  /**
   * Returns this with the waves that an earlier shot showed, which saves the search for them.
   *
   * @hidden
   */
  // Only SeisQ's workflows can make the argument, and Error Prone does not know the tag.
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public Conditioning knowing(KnownWaves waves) {
    return with(KNOWN_WAVES, waves);
  }

  /**
   * Returns this for an upgoing wave whose source has no position, and which meets the deepest
   * layer at an angle from the vertical.
   *
   * @throws SeisqException if the angle is outside 0 to 80 degrees
   */
  @Offered("incidence DEG: With no source position, an upgoing wave's angle in the deepest layer.")
  public Conditioning withIncidenceDegrees(double degrees) {
    return with(INCIDENCE, Require.between(degrees, 0, 80, "angle of incidence in degrees"));
  }

  /**
   * Returns this for parallel beds of a known dip, which the rays then follow. Without it, an
   * offset survey's intervals allow for an unknown dip.
   *
   * @throws SeisqException if the angle is outside 0 to 60 degrees
   */
  @Offered("dip DEG: The beds' dip. Without it, an offset survey's intervals allow for one.")
  public Conditioning withDipDegrees(double degrees) {
    return with(DIP, Require.between(degrees, 0, 60, "dip in degrees"));
  }

  /**
   * Returns this with the direction in which the beds deepen, clockwise from y. The default is 90,
   * along x.
   *
   * @throws SeisqException if the angle is outside 0 to 360 degrees
   */
  @Offered("dip-azimuth DEG: Where the beds deepen, clockwise from y (default: 90, along x).")
  public Conditioning withDipAzimuthDegrees(double degrees) {
    return with(DIP_AZIMUTH, Require.between(degrees, 0, 360, "azimuth of dip in degrees"));
  }

  static Wave followed(Settings settings) {
    return settings.has(WAVE) ? settings.get(WAVE) : settings.get(BLOW_STACKING) ? Wave.S : Wave.P;
  }

  /**
   * Returns this following a wave, on the components that show it. The default is P, or S where
   * blows are stacked. Picks on the traces overrule it.
   */
  public Conditioning withWave(Wave wave) {
    return with(WAVE, wave);
  }

  /**
   * Returns this for a source below the array, such as an earthquake, a perforation shot or a drill
   * bit. No origin time is needed. Unless the traces place the source below, the wave is taken to
   * run along the well, from a source far beneath it.
   */
  @Offered("upgoing: The source is below the array. It needs no position or origin time.")
  public Conditioning withUpgoing(boolean on) {
    return with(UPGOING, on);
  }

  /** Returns this replacing a dense array's spikes, or leaving them. */
  @Offered("no-despiking: Leave a dense array's spikes in.")
  public Conditioning withDespiking(boolean on) {
    return with(DESPIKING, on);
  }

  /** Returns this removing the noise that all of a dense array's channels share, or leaving it. */
  @Offered("no-common-mode-removal: Leave in the noise that a dense array's channels share.")
  public Conditioning withCommonModeRemoval(boolean on) {
    return with(COMMON_MODE_REMOVAL, on);
  }

  /** Returns this stacking a dense array's channels as the noise requires, or not at all. */
  @Offered("no-stacking: Keep each channel of a dense array as a level, however faint.")
  public Conditioning withStacking(boolean on) {
    return with(STACKING, on);
  }

  /** Returns this for a known kind of pulse. */
  @Offered("pulse KIND: causal or zero-phase.")
  public Conditioning withPulse(Pulse pulse) {
    return with(PULSE, pulse);
  }

  /** Returns this with a window. What it leaves unset is sized from the pulse. */
  public Conditioning withWindow(Window window) {
    return with(WINDOW, window);
  }

  /** Returns this holding every estimator to a band. */
  @Offered("band LOW,HIGH: The frequencies to use, in hertz.")
  public Conditioning withBand(Band band) {
    return with(BAND, band);
  }

  /** Returns this undoing a gain that grows with time, if the noise shows one, or leaving it. */
  @Offered("no-gain-removal: Leave a gain that grows with time.")
  public Conditioning withGainRemoval(boolean on) {
    return with(GAIN_REMOVAL, on);
  }

  /** Returns this with hum removal on or off. */
  @Offered("no-hum-removal: Leave hum in.")
  public Conditioning withHumRemoval(boolean on) {
    return with(HUM_REMOVAL, on);
  }

  /**
   * Returns this removing a given tone and its harmonics, instead of those it finds.
   *
   * @throws SeisqException if the hum frequency is not a positive number
   */
  @Offered("hum HZ: Remove this tone and its harmonics, not those found.")
  public Conditioning withHumHz(double hertz) {
    return with(HUM_HZ, Require.positive(hertz, "hum frequency"));
  }

  /** Returns this with screening on or off. Constant and non-finite traces are always left out. */
  @Offered("no-screening: Keep dead, clipped, noisy and ringing levels.")
  public Conditioning withScreening(boolean on) {
    return with(SCREENING, on);
  }

  /** Returns this with reversed traces turned over, or left as they are. */
  @Offered("no-polarity-repair: Leave reversed traces as they are.")
  public Conditioning withPolarityRepair(boolean on) {
    return with(POLARITY_REPAIR, on);
  }

  /** Returns this looking for undeclared changes of source, or not. */
  @Offered("no-source-changes: Do not look for undeclared changes of source.")
  public Conditioning withSourceChanges(boolean on) {
    return with(SOURCE_CHANGES, on);
  }

  /** Returns this using one component. The default is the vertical, rotated if it is weak. */
  public Conditioning withComponent(Component component) {
    return with(COMPONENT, component);
  }

  /** Returns this always rotating onto the polarisation, or only if the vertical is weak. */
  public Conditioning withRotation(boolean always) {
    return with(ROTATION, always);
  }

  /**
   * Returns this averaging the repeated and reversed blows at each depth, or keeping them as
   * separate levels. Blows are taken to be of shear, so rotation then follows the strongest
   * horizontal motion and not the first arrival.
   */
  public Conditioning withBlowStacking(boolean on) {
    return with(BLOW_STACKING, on);
  }

  /** Returns this leaving out traces by number. Leaving out a few whole levels changes no other. */
  @Offered("exclude TRACE: Traces to leave out.")
  public Conditioning withExcluded(int... traces) {
    return with(EXCLUDED, Arrays.stream(traces).boxed().toList());
  }

  /** Returns this keeping traces by number, whatever screening finds. */
  @Offered("keep TRACE: Traces to keep, whatever screening finds.")
  public Conditioning withKept(int... traces) {
    return with(KEPT, Arrays.stream(traces).boxed().toList());
  }

  /** Returns this running filters, such as separation, between picking and windowing. */
  public Conditioning withFilters(GatherFilter... steps) {
    return with(FILTERS, List.of(steps));
  }

  /** Returns the settings, for a run's record. */
  public Map<String, Object> settings() {
    return OPTIONS
        .record(settings)
        .with("taper", settings.get(WINDOW).taper())
        .with("window_s", settings.get(WINDOW).lengthSeconds())
        .with("lead_s", settings.get(WINDOW).leadSeconds())
        .with(
            "ramp_s",
            settings.get(WINDOW).taper() == Taper.COSINE_BELL
                ? settings.get(WINDOW).rampSeconds()
                : Double.NaN)
        .with("padding", settings.get(WINDOW).padding())
        .with("hum_hz", settings.get(HUM_REMOVAL) ? settings.get(HUM_HZ) : Double.NaN)
        .with("kept", kept())
        .with("filters", Lists.map(settings.get(FILTERS), Object::toString))
        .with("wave", followed(settings))
        .with("picks", settings.get(PICKS).all().isEmpty() ? null : settings.get(PICKS).table());
  }

  /**
   * Conditions a VSP, a downhole test or a crosswell survey.
   *
   * @throws SeisqException if a trace has no depth, the sample intervals differ, no trace holds an
   *     arrival, or the band or window given does not fit the traces
   */
  public DirectArrivals apply(Gather gather) {
    try {
      return Corrections.of(
          settings.get(PICKS).apply(gather),
          excluded(),
          (traces, left) -> ConditioningRun.run(settings.with(EXCLUDED, left), traces));
    } catch (SeisqException e) {
      throw e.getCause() instanceof NoArrival ? SeisqException.of(e.notice(), gather) : e;
    }
  }

  /** Conditions a gather, and reports the stage {@code conditioning} for each pass over it. */
  public DirectArrivals apply(Gather gather, Progress progress) {
    return Checkpoint.heardBy(progress, () -> apply(gather));
  }

  /** Returns the numbers of the traces that it leaves out. */
  public List<Integer> excluded() {
    return settings.get(EXCLUDED);
  }

  /** Returns the numbers of the traces that it spares from screening. */
  public List<Integer> kept() {
    return settings.get(SCREENING) ? settings.get(KEPT) : List.of();
  }
}
