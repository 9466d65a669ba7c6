package org.seisq.workflows.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.geometry.GeometryCheck;
import org.seisq.internal.geometry.TimeStep;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.segy.HeaderField;
import org.seisq.segy.HeaderWord;
import org.seisq.segy.SampleFormat;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicReader;
import org.seisq.workflows.internal.outcome.Site;

/**
 * Headers are a claim and the arrivals are evidence. This tests the claim, and tries each remedy on
 * the file before it is applied or advised.
 */
public final class Checking {
  /** A timing word is a correction if applying it takes this share off the arrivals' roughness. */
  private static final double SMOOTHER = 0.3;

  /** A word that correlates this well with the picks holds them. */
  private static final double FOLLOWS = 0.98;

  private final SeismicInput input;
  private final Conditioning conditioning;
  private final SurveyFiles.Span span;
  private final List<Notice> settled = new ArrayList<>();
  private final SurveyFiles files;
  private final Site site;
  private final Site sourceSite;
  private SeismicReader reader;
  private Timing timing = Timing.AS_GIVEN;
  private Reading reading;

  private Checking(SeismicInput input, SurveyFiles files, SurveyFiles.Span span) {
    this.input = input;
    conditioning = input.within(span).conditioning();
    this.span = span;
    this.files = files;
    reader = input.reader();
    site = WellFiles.beside(input.well(), files.partOf(1));
    sourceSite = input.sourceSite(WellFiles.isInFeet(files.partOf(1)));
    reading = reading(Gather.of(files.read(span, true)), site, sourceSite, conditioning);
  }

  /** Conditions traces that cannot be read again, for which there is no remedy to try. */
  public static Checked inMemory(Gather gather, SeismicInput input) {
    Site site = WellFiles.site(input.well(), Map.of());
    return finish(
        reading(gather, site, input.sourceSite(false), input.conditioning()),
        site,
        Timing.AS_GIVEN,
        List.of(),
        Optional.empty());
  }

  private static Reading reading(
      Gather gather, Site site, Site sourceSite, Conditioning conditioning) {
    return Reading.of(
        AlongHole.sources(sourceSite, AlongHole.receivers(site, Siting.withoutHeight(gather))),
        conditioning);
  }

  /** Conditions some of a survey's traces. */
  public static Checked of(SeismicInput input, SurveyFiles files, SurveyFiles.Span span) {
    Checking check = new Checking(input, files, span);
    Optional<SeismicFile> mapped =
        files.partOf(span.first()).file().filter(SeismicFile::hasTraceHeaders);
    check.settleDelay();
    if (mapped.isPresent() && !check.reader.maps(HeaderField.TIME_SHIFT)) {
      Remedy.TIMING.forEach(
          (at, name) -> {
            if (!check.isBlank(mapped.get(), at)) {
              check.settleTiming(at, name);
            }
          });
    }
    boolean mendable = check.reading.misplaced() || !check.reading.findings().isEmpty();
    return finish(
        check.reading,
        check.site,
        check.timing,
        check.settled,
        mendable
            ? check
                .remedies(mapped)
                .filter(r -> check.tried(r).filter(check::isMended).isPresent())
                .findFirst()
            : Optional.empty());
  }

  private static Checked finish(
      Reading reading, Site site, Timing timing, List<Notice> settled, Optional<Remedy> remedy) {
    Optional<Notice> advice =
        remedy.map(
            r -> Notice.of("%s gives a plausible survey, so [give %s]", r.reading(), r.option()));
    if (reading.refusal().isPresent()) {
      SeisqException refusal = reading.refusal().get();
      throw advice
          .map(
              a ->
                  Require.refusal(
                      refusal,
                      "#headers-misread: %s; %s%s.",
                      refusal.notice().cause().replaceFirst("\\.$", ""),
                      a,
                      refusal.notice().code().startsWith("wave-runs-")
                          ? Notice.of(
                              ", unless the source is below the array"
                                  + " ({Conditioning.withUpgoing(true)})")
                          : ""))
          .orElse(refusal);
    }
    List<GeometryCheck.Finding> findings = reading.findings();
    return new Checked(
        reading.arrivals().orElseThrow(),
        site,
        timing,
        List.copyOf(settled),
        Lists.tabulate(
            findings.size(),
            i ->
                Notice.of(
                    "%s; %s.",
                    findings.get(i).what(),
                    advice
                        .filter(a -> i == 0)
                        .orElse(Notice.of("[check how the file was read with {Seisq.info}]")))),
        findings.stream().anyMatch(f -> f.fault().spoilsAll()));
  }

  /** Tells whether a refusal names a remedy that was tried. */
  public static boolean hasRemedy(SeisqException refusal) {
    return refusal.notice().code().equals("headers-misread");
  }

  /** Tells cheaply whether a word is zero throughout, where the traces are all of one file's. */
  private boolean isBlank(SeismicFile file, int at) {
    return files.partsOf(span).size() == 1
        && file.traceCount() == span.size()
        && Vectors.peak(file.headerValues(HeaderWord.at(at).withType(SampleFormat.INT16))) == 0;
  }

  private List<Trace> read(SeismicReader other, boolean samples) {
    return files.readWith(input.with(other), span, samples);
  }

  private Optional<Reading> tried(Remedy remedy) {
    try {
      return Optional.of(
          reading(Gather.of(read(remedy.reader(), true)), site, sourceSite, conditioning));
    } catch (SeisqException unreadable) {
      return Optional.empty();
    }
  }

  /** A word that is not depth can still give believable distances, by way of the offset. */
  private boolean isMended(Reading other) {
    double[] depths = Vectors.each(other.times(), t -> t.receiver().depth());
    double[] offsets = Vectors.each(other.times(), t -> t.source().offsetTo(t.receiver()));
    return other.isPlausible() && Stats.deviation(depths) > Stats.deviation(offsets) / 2;
  }

  private void settleDelay() {
    if (reading.has(GeometryCheck.Fault.DELAY_IS_ARRIVAL)) {
      Remedy none = Remedy.noDelay(reader);
      Notice what = reading.findings().get(0).what();
      tried(none)
          .filter(Reading::isPlausible)
          .ifPresent(
              better -> {
                settled.add(
                    Notice.of(
                        "#delay-not-applied: %s. Without it the survey is plausible, so it was not"
                            + " applied, as with %s.",
                        what, none.option()));
                reader = none.reader();
                timing = new Timing(true, 0, 0);
                reading = better;
              });
    }
  }

  /** Applies a varying lag or static if it aligns the arrivals, and says whether it did. */
  private void settleTiming(int at, String name) {
    if (reader.maps(HeaderField.TIME_SHIFT)) {
      return;
    }
    List<Trace> shifted = read(Remedy.shift(reader, at, 1).reader(), false);
    List<Trace> plain = reading.gather().traces();
    double[] shifts =
        Vectors.tabulate(
            plain.size(),
            i ->
                Siting.sensors(plain.subList(i, i + 1)).isEmpty()
                    ? Double.NaN
                    : shifted.get(i).startSeconds() - plain.get(i).startSeconds());
    if (!(Stats.quantile(shifts, 1) - Stats.quantile(shifts, 0) > 1e-6)) {
      return;
    }
    Notice varies =
        Notice.of(
            "%s (byte %s) varies from %s to %s ms",
            name,
            at,
            Math.rint(1000 * Stats.quantile(shifts, 0)),
            Math.rint(1000 * Stats.quantile(shifts, 1)));
    for (int sign : new int[] {-1, 1}) {
      Remedy remedy = Remedy.shift(reader, at, sign);
      Optional<Reading> better = tried(remedy).filter(this::isSmoother);
      if (better.isPresent()) {
        settled.add(
            Notice.of(
                "#time-shift-applied: %s, and %s brings the arrivals into line, so that was done,"
                    + " as with %s.",
                varies, remedy.reading(), remedy.option()));
        reader = remedy.reader();
        timing = new Timing(timing.noDelay(), at, sign);
        reading = better.get();
        return;
      }
    }
    List<Level> used = reading.arrivals().map(DirectArrivals::used).orElse(List.of());
    boolean follows =
        Math.abs(
                Stats.correlation(
                    Vectors.each(used, Level::pickSeconds),
                    Vectors.each(used, l -> shifts[l.number() - span.first()])))
            > FOLLOWS;
    settled.add(
        Notice.of(
            "#time-shift-not-applied: %s and was not applied, since %s.",
            varies,
            follows
                ? "it follows the arrival and so probably holds picks"
                : "the arrivals are no smoother with it"));
  }

  private boolean isSmoother(Reading other) {
    return other.refusal().isEmpty()
        && other.findings().stream().allMatch(f -> f.fault() == GeometryCheck.Fault.TIME_ZERO)
        && (reading.refusal().isPresent()
            || reading.findings().stream().anyMatch(f -> f.fault().spoilsAll())
            || TimeStep.roughness(other.times())
                < (1 - SMOOTHER) * TimeStep.roughness(reading.times()));
  }

  /** Returns what might mend the reading, likeliest first. */
  private Stream<Remedy> remedies(Optional<SeismicFile> mapped) {
    List<Trace> sensors = Siting.sensors(reading.gather().traces());
    boolean timingAlone =
        reading.refusal().isEmpty()
            && reading.findings().stream().noneMatch(f -> f.fault().spoilsAll());
    List<Remedy> remedies = new ArrayList<>();
    if (sensors.stream().anyMatch(t -> t.startSeconds() != 0)) {
      remedies.add(Remedy.noDelay(reader));
    }
    if (timingAlone) {
      return remedies.stream();
    }
    boolean sourceKnown = Siting.unplaced(sensors, Trace::receiver);
    if (mapped.isPresent()
        && sourceKnown != Siting.unplaced(sensors, Trace::source)
        && Lists.distinct(sensors, t -> t.source().depth()) < sensors.size() / 4.0) {
      remedies.add(Remedy.underSource(reader, sourceKnown));
    }
    if (reading.has(GeometryCheck.Fault.TOO_FAST) || reading.has(GeometryCheck.Fault.TOO_SLOW)) {
      remedies.add(Remedy.unit(reader, reading.has(GeometryCheck.Fault.TOO_FAST)));
    }
    // Noise is refused too, and no depth mends that.
    boolean noise =
        reading.refusal().filter(e -> e.notice().code().equals("only-noise")).isPresent();
    return Stream.concat(
        remedies.stream(),
        mapped.filter(file -> !noise).stream().flatMap(file -> Remedy.depths(reader, file)));
  }
}
