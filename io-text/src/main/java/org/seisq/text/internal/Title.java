package org.seisq.text.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Units;

/**
 * A column of a well's table, by what its title says: the quantity with its datum, and the unit.
 *
 * @param metres the metres in its unit, or NaN if it names no length
 */
record Title(String text, Quantity quantity, double metres) {
  /** What a column holds. A title is the first of these whose words it has. */
  enum Quantity {
    TIME("(.* )?(twt|owt|time|ms|msec)( .*)?"),
    /** What is made from a wanted quantity, and has its words. */
    DERIVED(
        "(.* )?(base|bottom|thick[a-z]*|isochore|increment|course|delta|dls|dog"
            + " ?leg|section|error|rate)( .*)?"),
    INCLINATION("(hole )?(inc[a-z]*|dev|devi[a-z]*|hdev|sdev|drift|angle)( .*)?"),
    AZIMUTH("(true |grid |hole )?(az[a-z]*|hazi[a-z]*|direction|bearing)( .*)?"),
    EAST("(local )?(east[a-z]*|e ?w|e|d?x)( .*)?"),
    NORTH("(local )?(north[a-z]*|n ?s|n|d?y)( .*)?"),
    /** Along the hole from the depth reference. */
    MD("(.* )?(md|mdepth|meas[a-z]*|mdrt|mdr?kb|ahd|along)( .*)?"),
    /** Up from sea level. */
    ELEVATION("(top )?(elev[a-z]*|altitude)( .*)?|(.* )?(amsl|asl)( .*)?"),
    /** Straight down from sea level. */
    TVDSS("(.* )?(tvdss|sstvd|ss|sub ?sea|b?msl|tvdmsl|bsl|sea level)( .*)?"),
    /** Straight down from the depth reference. */
    TVD("(.* )?(tvd(rkb|kb|rt)?|true vert[a-z]*|vert[a-z]*)( .*)?"),
    /** Up or down, as the program that wrote it has it. */
    Z("z( .*)?"),
    DEPTH("(top )?depth?( .*)?|top( .*)?"),
    OTHER(".*");

    private final Pattern words;

    Quantity(String words) {
      this.words = Pattern.compile(words);
    }
  }

  private static final Pattern FEET =
      Pattern.compile("(.* )?((us|survey)? ?(ft|feet|foot)(us)?|f)( .*)?");
  private static final Pattern METRES = Pattern.compile("(.* )?(m|met(er|re)s?)( .*)?");

  static Title of(String text) {
    String words = words(text);
    double metres =
        FEET.matcher(words).matches()
            ? Units.FOOT
            : METRES.matcher(words).matches() ? 1 : Double.NaN;
    // An angle has no length, so "Deviation (m)" is not one.
    return new Title(
        text,
        Stream.of(Quantity.values())
            .filter(
                q ->
                    q.words.matcher(words).matches()
                        && !(metres > 0 && (q == Quantity.INCLINATION || q == Quantity.AZIMUTH)))
            .findFirst()
            .orElseThrow(),
        metres);
  }

  /** Returns lower-case words, with the stops out of "M.D." and the unit parted from "ftKB". */
  static String words(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("(?<=\\b\\p{L})\\.(?=\\p{L}(\\.|$))", "")
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .replaceAll("\\b(m|ft)(?=(md|tvd|ss|b?r?kb|b?rt|ah|asl)+\\b)", "$1 ")
        .replaceAll("\\bm d\\b", "md")
        .strip();
  }

  /** Returns the places of the columns that hold a quantity. */
  static int[] find(List<Title> titles, Quantity quantity) {
    return Lists.indices(titles.size(), c -> titles.get(c).quantity == quantity);
  }

  boolean matches(String pattern) {
    return words(text).matches(pattern);
  }
}
