package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Notice;

/** What a reader who has not seen the manual needs beside a report's findings. */
final class Guidance {
  /** The figures in the order of the work, and what each looks like when all is well. */
  private static final List<Map.Entry<String, String>> GOOD =
      List.of(
          Map.entry(
              "gather",
              "the picks follow one wave, and the lined-up pulse stands straight and only"
                  + " broadens."),
          Map.entry(
              "blows", "the two directions part at each pick, and are mirror images after it."),
          Map.entry("charts", "smooth patterns, with no stripes."),
          Map.entry(
              "spectra",
              "spectra well above the noise across the band, losing their high frequencies with"
                  + " depth."),
          Map.entry(
              "t-star", "t* grows along straight pieces, and the residuals scatter about zero."),
          Map.entry("time-depth", "a smooth curve of time, and velocities that suit the rock."),
          Map.entry("alpha", "straight lines that rise with frequency from near the origin."),
          Map.entry("rise-times", "rise time grows steadily with travel time."),
          Map.entry("pairs", "neighbouring pairs agree, and few are negative."),
          Map.entry("peaks", "the measured peaks lie on the fitted curve."),
          Map.entry("stability", "the runs lie close together, on one side of zero."),
          Map.entry(
              "shots", "an even cloud about the combined line, with no drift from shot to shot."),
          Map.entry("sources", "a level line or a smooth trend, with no wild shot."),
          Map.entry("angles", "level rows of points, if the ground is isotropic."),
          Map.entry("correlation", "a curve that falls smoothly from its peak at zero lag."),
          Map.entry("residuals", "a level band about zero at every angle."),
          Map.entry("resolution", "the squares come back where you mean to interpret the image."),
          Map.entry("intervals", "half-widths well under the contrasts that you care about."));

  /** The tables that hold each kind of figure's numbers, by how its name starts. */
  private static final Map<String, List<String>> TABLES =
      Map.of(
          "profile", List.of("profile", "q-log", "depths"),
          "gather|t-star|blows", List.of("levels", "depths"),
          "tracks", List.of("log"),
          "tomogram|slices|intervals|resolution", List.of("tomogram", "change"),
          "charts|residuals", List.of("rays"));

  private static final Set<String> ROUTINE =
      Set.of(
          "hum-removed",
          "two-hammers",
          "gain-removed",
          "polarity-reversed",
          "traces-left-out",
          "log-resampled",
          "log-spikes");

  private static final String CONSTANT_Q =
      "Kjartansson (1979), Constant Q wave propagation and attenuation. Journal of Geophysical"
          + " Research 84.";
  private static final String QUAN =
      "Quan, Seismic attenuation tomography based on centroid frequency shift.";
  private static final String MUNADI = "Munadi, Attenuation analysis of VSP data.";

  private static final Map<String, String> SOURCES =
      Map.of(
          "centroid",
          QUAN,
          "crosswell",
          QUAN,
          "magnitude-decay",
          MUNADI,
          "rise-time",
          "Gladwin and Stacey (1974), Anelastic degradation of acoustic pulses in rock. Physics of"
              + " the Earth and Planetary Interiors 8.",
          "sliding-pairs",
          "Keehn and Kanasewich (1987), Attenuation from VSP data collected on Melville Island.",
          "fmdsmaa",
          "Baziw and Verbeek, Deriving absorption values with downhole seismic testing data.",
          "crosshole",
          "ASTM D4428/D4428M, Standard Test Methods for Crosshole Seismic Testing.",
          "full-wave",
          "Bouchon (1981), A simple method to calculate Green's functions for elastic layered"
              + " media. Bulletin of the Seismological Society of America 71.",
          "log",
          "Pel\u00E1ez and Montes (2017), Acoustic seismic wave attenuation in rocks: estimates"
              + " instabilities, frequency-dependence and incoherences.");

  private Guidance() {}

  static int order(String figure) {
    return IntStream.range(0, GOOD.size())
        .filter(i -> figure.contains(GOOD.get(i).getKey()))
        .findFirst()
        .orElse(GOOD.size());
  }

  static String good(String figure) {
    return order(figure) < GOOD.size() ? GOOD.get(order(figure)).getValue() : "";
  }

  /**
   * Returns those of a run's files that hold a figure's numbers. Most figures have their table's
   * name.
   */
  static List<String> tables(String figure, Set<String> files) {
    List<String> names =
        TABLES.entrySet().stream()
            .filter(kind -> figure.matches("(" + kind.getKey() + ").*"))
            .findFirst()
            .map(Map.Entry::getValue)
            .orElse(List.of(figure.replaceFirst("-\\d+$", ""), "evidence/" + figure));
    return names.stream()
        .flatMap(name -> Stream.of(name + ".csv", name + "-new.csv"))
        .filter(files::contains)
        .toList();
  }

  /** Tells whether a notice is of routine work, which leaves the answer no more doubtful. */
  static boolean isRoutine(Notice notice) {
    return ROUTINE.contains(notice.code());
  }

  static List<String> citations(List<String> methods) {
    return Stream.concat(
            Stream.of(CONSTANT_Q), methods.stream().flatMap(m -> Stream.ofNullable(SOURCES.get(m))))
        .distinct()
        .toList();
  }

  /** Returns a warning's own remedy, or else advice for its kind. */
  static String remedy(Notice warning) {
    if (!warning.remedy().isEmpty()) {
      return warning.remedy();
    }
    return warning.code().equals("shot-left-out")
        ? "Look at that shot's record; the answer stands on the others."
        : "Look for its effect in the figures below before you rely on the answer.";
  }
}
