package org.seisq.conditioning;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.core.Wave;
import org.seisq.estimate.Evidence;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Recorded;
import org.seisq.internal.channels.TraceSelection;
import org.seisq.internal.evidence.DividedSpectra;
import org.seisq.internal.evidence.Edits;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lazy;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.SignalBand;
import org.seisq.signal.GatherFilter;
import org.seisq.signal.Window;

/**
 * A survey's picked, screened and windowed direct arrivals: what every seismic estimator reads.
 *
 * <p>There is a {@link Level} for every trace of the gather, whether used or not. Times are in
 * seconds after the source fired, and frequencies in hertz. The {@code with…} methods window the
 * same picks another way without conditioning again.
 */
public final class DirectArrivals extends Value {

  private final List<Level> levels;
  private final List<Level> used;
  private final PulseShape shape;
  private final Window window;
  private final @Nullable Band given;

  /** The band and the list of every channel, found when first asked for. */
  private final Supplier<Band> band;

  private final Supplier<List<Level>> channels;
  private final List<Notice> warnings;
  private final List<Evidence> found;

  /** Dense shots, each with its own pulse and window; or none. */
  private final List<DirectArrivals> parts;

  DirectArrivals(
      List<Level> levels,
      PulseShape shape,
      Window window,
      @Nullable Band given,
      List<Notice> warnings,
      List<Evidence> found) {
    this(levels, shape, window, given, warnings, found, List.of());
  }

  private DirectArrivals(
      List<Level> levels,
      PulseShape shape,
      Window window,
      @Nullable Band given,
      List<Notice> warnings,
      List<Evidence> found,
      List<DirectArrivals> parts) {
    super(levels, shape, given, warnings, found);
    this.parts = parts;
    this.found = found;
    this.levels = List.copyOf(levels);
    this.shape = shape;
    this.window = window;
    this.given = given;
    this.warnings = List.copyOf(warnings);
    used = Lists.filter(levels, Level::isUsed);
    Require.that(!used.isEmpty(), "No level has a usable arrival.");
    if (given != null) {
      double nyquist = 0.5 / intervalSeconds();
      Require.that(
          given.highHz() <= nyquist * (1 + 1e-9),
          "The band reaches %s Hz, above the Nyquist frequency of %s Hz; [lower {withBand}].",
          given.highHz(),
          nyquist);
    }
    band = Lazy.of(() -> given != null ? given : clearBand(used));
    channels =
        Lazy.of(
            () ->
                Lists.sorted(
                    this.levels.stream().mapMulti(Level::eachChannel).toList(), Level::depth));
  }

  /**
   * Returns these arrivals through another window. What it leaves unset is sized from the pulse.
   *
   * @throws SeisqException if it is under eight samples long, or over four times the record
   */
  public DirectArrivals withWindow(Window wanted) {
    Window sized = shape.size(wanted);
    return new DirectArrivals(
        Windowing.through(levels, sized),
        shape,
        sized,
        given,
        warnings,
        found,
        Lists.map(parts, part -> part.withWindow(wanted)));
  }

  /**
   * Returns these arrivals with every estimator held to a band.
   *
   * @throws SeisqException if it reaches above the Nyquist frequency
   */
  public DirectArrivals withBand(Band limits) {
    return new DirectArrivals(
        levels,
        shape,
        window,
        limits,
        warnings,
        found,
        Lists.map(parts, part -> part.withBand(limits)));
  }

  /**
   * Returns these arrivals with only those used levels that pass a test; the rest are left out with
   * the reason.
   *
   * @throws SeisqException if the reason is empty, or no level passes
   */
  public DirectArrivals withOnly(Predicate<Level> keep, String reason) {
    Require.that(!reason.isEmpty(), "Levels cannot be left out without a reason.");
    return new DirectArrivals(
        Lists.map(levels, l -> !l.isUsed() || keep.test(l) ? l : l.leftOut(reason)),
        shape,
        window,
        given,
        warnings,
        found,
        Lists.map(
            Lists.filter(parts, part -> part.used.stream().anyMatch(keep)),
            part -> part.withOnly(keep, reason)));
  }

  /**
   * Returns these arrivals with each used level's spectrum and noise divided by a synthetic's, less
   * what all the synthetics share. The synthetic goes through whatever window the data do, so a
   * change of window leaves only what it fails to explain.
   *
   * @param synthetic gives a trace sampled as the data are, with its pick
   * @throws SeisqException if one has no pick, or another sample interval
   */
  public DirectArrivals withSpectraRelativeTo(Function<Level, Trace> synthetic) {
    Function<Level, Level> change =
        level -> {
          Trace model = synthetic.apply(level);
          Require.that(
              Double.isFinite(model.pickSeconds())
                  && Math.abs(model.intervalSeconds() / intervalSeconds() - 1) < 1e-6,
              "The synthetic for trace %s needs a pick, and the data's sample interval.",
              level.number());
          return level.with(level.spectra().relativeTo(model));
        };
    return withLevels(
        Windowing.through(Lists.map(levels, l -> l.isUsed() ? change.apply(l) : l), window),
        List.of());
  }

  DirectArrivals withLevels(List<Level> others, List<Notice> more) {
    return new DirectArrivals(others, shape, window, given, Lists.joined(warnings, more), found);
  }

  /**
   * Returns this with some picks moved by so many seconds, windows and all, and some traces left
   * out.
   */
  DirectArrivals edited(Map<Integer, Double> moves, List<Integer> excluded) {
    Predicate<Level> gone = l -> l.status.sensor() && excluded.contains(l.number());
    List<Level> edited =
        Lists.map(
            levels, l -> gone.test(l) ? l.leftOut(TraceSelection.EXCLUDED) : l.repicked(moves));
    List<LeftOut> lost =
        Lists.map(Lists.filter(used, gone), l -> l.channel.rejected(TraceSelection.EXCLUDED));
    return new DirectArrivals(
        moves.isEmpty() ? edited : Windowing.through(edited, window),
        shape,
        window,
        given,
        lost.isEmpty() ? warnings : Lists.joined(warnings, List.of(Measuring.leftOut(lost))),
        Lists.joined(found, List.of(new Edits(levelsByTrace(), moves))),
        Lists.map(
            Lists.filter(parts, part -> !part.used.stream().allMatch(gone)),
            part -> part.edited(moves, excluded)));
  }

  /** Returns for each trace the one whose level it went into, which is mostly itself. */
  Map<Integer, Integer> levelsByTrace() {
    Map<Integer, Integer> into = new HashMap<>();
    levels.forEach(l -> into.put(l.number(), l.status.into()));
    return into.keySet().stream()
        .collect(
            Collectors.toMap(
                trace -> trace,
                trace -> {
                  int level = trace;
                  while (into.getOrDefault(level, 0) > 0) {
                    level = into.getOrDefault(level, 0);
                  }
                  return level;
                }));
  }

  /** Returns this with some earlier warnings before its own. */
  DirectArrivals warnedOf(List<Notice> earlier) {
    return new DirectArrivals(
        levels, shape, window, given, Lists.joined(earlier, warnings), found, parts);
  }

  /** Returns several shots' arrivals as one survey's, seen through the window of a typical shot. */
  static DirectArrivals merged(List<DirectArrivals> shots, List<Level> lost) {
    DirectArrivals typical =
        Lists.sorted(shots, DirectArrivals::periodSeconds).get(shots.size() / 2);
    List<Level> all =
        Stream.concat(shots.stream().flatMap(shot -> shot.levels.stream()), lost.stream())
            .sorted(Comparator.comparing(level -> level.channel, Recorded.ORDER))
            .toList();
    // One warning of each kind stands for the rest, which the table of levels lists.
    List<Notice> warnings =
        Lists.map(
            Lists.grouped(
                    shots.stream().flatMap(shot -> shot.warnings.stream()).toList(), Notice::code)
                .values(),
            same ->
                same.size() == 1
                    ? same.get(0)
                    : Notice.of(
                        "%s There are %s more such warnings, mostly of other shots.",
                        same.get(0), same.size() - 1));
    return new DirectArrivals(
        Windowing.through(all, typical.window),
        typical.shape,
        typical.window,
        typical.given,
        warnings,
        typical.found,
        List.copyOf(shots));
  }

  /** Returns the levels with each stack as one. */
  List<Level> stacks() {
    return levels;
  }

  /** Returns the frequencies at which nearly all of some levels are above the noise. */
  static Band clearBand(List<Level> levels) {
    return SignalBand.of(levels, Level::spectrum, Level::noise);
  }

  /** Returns a level for every trace of the gather, used or not, in order of depth. */
  public List<Level> levels() {
    return channels.get();
  }

  /** Returns the levels that passed screening, by depth. A stack of channels is one level. */
  public List<Level> used() {
    return used;
  }

  /** Returns the levels that failed screening. Unused components are not among them. */
  public List<Level> rejected() {
    return levels.stream()
        .filter(l -> !l.isUsed() && l.status.sensor())
        .mapMulti(Level::eachChannel)
        .toList();
  }

  /** Returns the arrivals of each shot that has any, in the order of shooting. */
  public List<DirectArrivals> shots() {
    if (!parts.isEmpty()) {
      return Lists.sorted(parts, part -> part.used.get(0).shot());
    }
    return new TreeMap<>(Lists.grouped(levels, Level::shot))
        .values().stream()
            .filter(own -> own.stream().anyMatch(Level::isUsed))
            .map(own -> new DirectArrivals(own, shape, window, given, warnings, found))
            .toList();
  }

  /** Returns the used levels' conditioned and picked traces, for a {@link GatherFilter}. */
  public Gather gather() {
    return Gather.of(Lists.map(used, Level::trace));
  }

  /** Returns the wave that was followed. */
  public Wave wave() {
    return evidence(TrackingSummary.class).orElseThrow().wave();
  }

  /** Returns the picks of the levels in use. */
  public Picks picks() {
    // Noise moves a crest by its own size over the pulse's curvature.
    double scale = periodSeconds() / (2 * Math.PI);
    return new Picks(
        Lists.map(
            used,
            l -> new Pick(l.number(), l.pickSeconds(), scale * Math.pow(10, -l.snrDb() / 20))));
  }

  /** Returns the evidence of a type, such as a {@link TrackingSummary} of the waves seen. */
  public <E extends Evidence> Optional<E> evidence(Class<E> type) {
    boolean divided =
        type.isAssignableFrom(DividedSpectra.class)
            && used.stream().anyMatch(l -> l.spectra().isDivided());
    return Stream.concat(found.stream(), divided ? Stream.of(new DividedSpectra()) : Stream.empty())
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  /** Returns the kind of pulse. */
  public Pulse pulse() {
    return shape.kind();
  }

  /** Returns the time from a pick to the pulse's main peak. */
  public double peakLagSeconds() {
    return shape.peakLag();
  }

  /** Returns the pulse's dominant period where it is broadest. */
  public double periodSeconds() {
    return shape.period();
  }

  /** Returns the sample interval. */
  public double intervalSeconds() {
    return used.get(0).channel.trace().intervalSeconds();
  }

  /** Returns the window used, with nothing unset. */
  public Window window() {
    return window;
  }

  /** Returns the band given, or else that in which nearly every level is above the noise. */
  public Band band() {
    return band.get();
  }

  /** Tells whether the user gave the band. If not, an estimator may go beyond it. */
  public boolean isBandGiven() {
    return given != null;
  }

  /** Returns what the user should know about the data and what was done to them. */
  public List<String> warnings() {
    return Text.each(warnings);
  }

  /** Returns the warnings as values, each with its cause and remedy. */
  public List<Notice> notices() {
    return warnings;
  }

  /** Returns a row for every trace, in order of trace number. */
  public Table table() {
    List<Level> rows = Lists.sorted(levels(), Level::number);
    return Table.empty()
        .with("trace", Vectors.each(rows, Level::number))
        .with("depth_m", Vectors.each(rows, Level::depth))
        .with("pick_s", Vectors.each(rows, Level::pickSeconds))
        .with("snr_db", Vectors.each(rows, Level::snrDb))
        .with("used", Lists.map(rows, l -> Boolean.toString(l.isUsed())))
        .with("reason", Lists.map(rows, Level::reason))
        .with("note", Lists.map(rows, l -> l.channel.note()))
        .with("source_group", Lists.map(rows, Level::sourceGroup))
        .with("linearity", Vectors.each(rows, Level::linearity))
        .with("confidence", Vectors.each(rows, Level::confidence));
  }

  @Override
  public String toString() {
    long joined =
        levelsByTrace().entrySet().stream()
            .filter(into -> !into.getKey().equals(into.getValue()))
            .count();
    long all = levels.stream().mapMulti(Level::eachChannel).count();
    return Text.fill(
        "%s of %s %s; %s pulse; window %s; %s %s",
        used.stream().mapMulti(Level::eachChannel).count(),
        all - joined,
        joined == 0 ? "traces used" : "levels used, combined from " + all + " traces",
        Text.label(pulse()),
        window,
        isBandGiven() ? "band" : "clear of the noise from",
        band());
  }
}
