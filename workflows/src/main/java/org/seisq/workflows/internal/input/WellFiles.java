package org.seisq.workflows.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.survey.WellPath;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Units;
import org.seisq.segy.Acquisition;
import org.seisq.segy.SeismicFile;
import org.seisq.text.LogFile;
import org.seisq.text.internal.Decoding;
import org.seisq.text.internal.DeviationFile;
import org.seisq.text.internal.TextFormat;
import org.seisq.text.internal.TopsFile;
import org.seisq.workflows.internal.outcome.Site;

/** Reads a well's files, and its title block from the data's headers. */
public final class WellFiles {
  private static final List<String> HEADINGS = List.of("Well", "Field", "Client", "Date");

  /** Each heading as a card of a text header gives it. Its value ends at a gap or the next key. */
  private static final List<String> CARDS =
      List.of(
          "WELL(?:[ _]?NAME)?[ .]*[:=]",
          "FIELD(?:[ _]?NAME)?[ .]*[:=]",
          "CLIENT[ .]*[:= ]",
          "(?:ACQUISITION_DATE |DATE(?: [A-Z]+)?[ .]*[:=])");

  private static final List<String> MNEMONICS = List.of("WELL", "FLD", "COMP", "DATE");

  private WellFiles() {}

  /** Returns a well beside a seismic file, whose unit and headers fill what it was not told. */
  public static Site beside(WellSettings well, SurveyPart data) {
    String header = data.file().map(SeismicFile::textHeader).orElse("");
    Map<String, String> title = new HashMap<>();
    data.acquisition()
        .flatMap(Acquisition::start)
        .ifPresent(start -> title.put("Date", start.toString().replaceFirst("T.*", "")));
    for (int k = 0; k < CARDS.size(); k++) {
      Matcher card =
          Pattern.compile(
                  "(?im)\\b"
                      + CARDS.get(k)
                      + " {0,12}(?![A-Z]+ ?[:=]|COMPANY)(\\S.*?)(?=  | [A-Z]+ ?[:=]|$)")
              .matcher(header);
      if (card.find() && card.group(1).matches(".*[\\p{L}\\p{N}].*")) {
        title.put(HEADINGS.get(k), card.group(1));
      }
    }
    Site site = site(well.besideDataIn(isInFeet(data)), title);
    // A unit that nothing states belongs beside the answer.
    List<Notice> assumed =
        data.file().stream()
            .flatMap(f -> f.decisions().stream())
            .filter(n -> n.code().equals("lengths-assumed"))
            .toList();
    return new Site(
        site.path(),
        site.elevation(),
        site.tops(),
        site.title(),
        Lists.joined(site.notes(), assumed));
  }

  /** Tells whether a file's own lengths were read in feet. */
  public static boolean isInFeet(SurveyPart data) {
    return data.file().stream()
        .flatMap(f -> f.decisions().stream())
        .anyMatch(n -> n.code().equals("lengths-in-feet"));
  }

  /** Returns a well beside a log's file. */
  public static Site besideLog(WellSettings well, Path log) {
    Map<String, String> title = new HashMap<>();
    List<String> head =
        (TextFormat.of(log).equals(Optional.of(TextFormat.LAS)) ? Decoding.read(log) : "")
            .lines()
            .takeWhile(line -> !line.matches("(?i)\\s*~A.*"))
            .limit(500)
            .toList();
    // LAS 1.2 puts these values after the colon.
    int group =
        head.stream().anyMatch(line -> line.matches("(?i)\\s*VERS\\s*\\.\\s*1\\..*")) ? 2 : 1;
    for (int k = 0; k < MNEMONICS.size(); k++) {
      String heading = HEADINGS.get(k);
      Pattern item = Pattern.compile("(?i)\\s*" + MNEMONICS.get(k) + "\\s*\\.[^\\s:]*(.*):(.*)");
      head.stream()
          .map(item::matcher)
          .filter(Matcher::matches)
          .map(m -> m.group(group).strip())
          .filter(text -> !text.isEmpty())
          .findFirst()
          .ifPresent(text -> title.put(heading, text));
    }
    return site(
        well.besideDataIn(
            !well.files().isEmpty()
                && DeviationFile.metresIn(LogFile.read(log).curves().text("unit").get(0))
                    == Units.FOOT),
        title);
  }

  /** Returns a well, with some headers' entries for its title block. */
  public static Site site(WellSettings well, Map<String, String> headers) {
    Settings given = well.settings();
    List<Notice> notes = new ArrayList<>();
    double water = given.has(WellSettings.SEA_FLOOR) ? given.get(WellSettings.SEA_FLOOR) : 0;
    double height =
        given.has(WellSettings.KELLY_BUSHING) ? given.get(WellSettings.KELLY_BUSHING) - water : 0;
    Require.that(
        height >= 0 || given.get(WellSettings.KELLY_BUSHING) < 0,
        "A kelly bushing %s m above a sea floor %s m down is under water; [give"
            + " {Well.withKellyBushing} above the floor, with the water's depth added].",
        given.get(WellSettings.KELLY_BUSHING),
        water);
    WellPath path = WellPath.VERTICAL;
    if (given.has(WellSettings.DEVIATION)) {
      DeviationFile file = deviation(given.get(WellSettings.DEVIATION));
      path = file.path(unit(file.path(), file.metres(), given, notes));
      notes.add(
          Notice.of(
              "The hole follows %s, read as %s: %s stations to a measured depth of %s m.",
              file.path().getFileName(),
              String.join(", ", file.columns()),
              file.stations().size(),
              Text.rounded(path.length(), 5)));
    }
    double elevation = given.has(WellSettings.SEA_FLOOR) ? 0 : given.get(WellSettings.GROUND);
    if (height != 0) {
      notes.add(
          Notice.of(
              "Measured depths start %s m above %s, and vertical ones at it.",
              height, given.has(WellSettings.SEA_FLOOR) ? "sea level" : "the ground"));
    }
    Map<String, String> title = new LinkedHashMap<>();
    HEADINGS.forEach(
        h ->
            title.put(
                h, given.get(WellSettings.TITLE).getOrDefault(h, headers.getOrDefault(h, ""))));
    title.values().removeIf(String::isEmpty);
    List<Site.Top> tops =
        given.has(WellSettings.TOPS)
            ? tops(given, path.below(height), height, elevation, notes)
            : List.of();
    return new Site(
        path.below(height),
        elevation,
        tops,
        Collections.unmodifiableMap(title),
        List.copyOf(notes));
  }

  /** Reads a survey from a printout, or from the curves of a LAS file. */
  public static DeviationFile deviation(Path path) {
    if (!TextFormat.of(path).equals(Optional.of(TextFormat.LAS))) {
      return DeviationFile.read(path);
    }
    LogFile las = LogFile.read(path);
    Table curves = las.curves();
    List<String> titles =
        Lists.tabulate(
            curves.rowCount(), c -> curves.text("name").get(c) + " " + curves.text("unit").get(c));
    Require.that(
        DeviationFile.isNamedBy(titles), "%s has no curves of inclination and azimuth.", path);
    List<double[]> values = Lists.tabulate(titles.size(), las::values);
    // A log's depths run on past the stations, with every other curve null.
    int[] held =
        Lists.indices(
            las.rowCount(), row -> values.stream().skip(1).anyMatch(v -> !Double.isNaN(v[row])));
    return DeviationFile.of(
        path,
        titles,
        Lists.tabulate(held.length, k -> Vectors.each(values, v -> v[held[k]])),
        k -> held[k] + 1,
        DeviationFile::metresIn);
  }

  private static double unit(Path file, double stated, Settings given, List<Notice> notes) {
    boolean feet = given.has(WellSettings.FEET) && given.get(WellSettings.FEET);
    if (Double.isNaN(stated)) {
      notes.add(
          Notice.of(
              "%s states no unit, and was read in %s ([{Well.withFeet} overrides]).",
              file.getFileName(), feet ? "feet" : "metres"));
    }
    return stated > 0 ? stated : feet ? Units.FOOT : 1;
  }

  private static List<Site.Top> tops(
      Settings given, WellPath path, double height, double elevation, List<Notice> notes) {
    Path source = given.get(WellSettings.TOPS);
    TopsFile file = TopsFile.read(source);
    double unit = unit(source, file.metres(), given, notes);
    Require.that(
        file.measure() != TopsFile.Measure.TVDSS || !Double.isNaN(elevation),
        "%s gives depths below sea level; [give {Well.withGroundElevation} or"
            + " {Well.withSeaFloor}].",
        source);
    notes.add(
        Notice.of(
            "The tops in %s were read as %s.",
            source.getFileName(),
            switch (file.measure()) {
              case MD, UNSTATED -> "measured depths";
              case TVD -> "vertical depths below the depth reference";
              case TVDSS -> "depths below sea level";
              case GROUND -> "vertical depths, as in profile.csv";
            }));
    DoubleUnaryOperator depth =
        z ->
            switch (file.measure()) {
              case MD, UNSTATED -> path.position(z).depth();
              case TVD -> z - height;
              case TVDSS -> z + elevation;
              case GROUND -> z;
            };
    return Lists.sorted(
        Lists.tabulate(
            file.names().size(),
            k ->
                new Site.Top(
                    file.names().get(k),
                    Math.rint(100 * depth.applyAsDouble(unit * file.depths().get(k))) / 100)),
        Site.Top::depth);
  }
}
