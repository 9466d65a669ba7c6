package org.seisq.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.values.Require;

/**
 * One of a wide population of VSPs: a seed, and the factors that describe its well, source,
 * sensors, earth, noise and faults. docs/accuracy.md lists them.
 *
 * <p>Each part of the model has its own random stream, so one factor can be changed while the rest
 * stay as they were.
 *
 * <pre>{@code
 * KnownVsp survey = RandomVsp.drawn(7).with("snr", "20").model();
 * }</pre>
 */
public final class RandomVsp extends Value {
  private final long seed;
  private final Map<String, Object> factors;

  private RandomVsp(long seed, Map<String, Object> factors) {
    super(seed, factors);
    this.seed = seed;
    this.factors = Collections.unmodifiableMap(factors);
  }

  /** Returns a survey with every factor drawn at random. */
  public static RandomVsp drawn(long seed) {
    return new RandomVsp(seed, new Drawing(seed, false).factors());
  }

  /**
   * Returns a plain survey, on which one factor's effect can be seen: 81 levels, 50 Hz, four layers
   * and 40 dB.
   */
  public static RandomVsp plain(long seed) {
    return new RandomVsp(seed, new Drawing(seed, true).factors());
  }

  /** Declares each factor with its plain value and its draw. */
  private static final class Drawing {
    final Map<String, Object> all = new LinkedHashMap<>();
    final SplittableRandom random;
    final boolean plain;

    Drawing(long seed, boolean plain) {
      random = stream(seed, 0);
      this.plain = plain;
    }

    <T> T set(String name, T usual, T drawn) {
      all.put(name, plain ? usual : drawn);
      return drawn;
    }

    double even(double low, double high) {
      return random.nextDouble(low, high);
    }

    double log(double low, double high) {
      return Math.exp(even(Math.log(low), Math.log(high)));
    }

    double oneOf(double... values) {
      return values[random.nextInt(values.length)];
    }

    String oneOf(String words) {
      return words.split(" ", -1)[random.nextInt(words.split(" ", -1).length)];
    }

    Map<String, Object> factors() {
      String kind = set("kind", "array", oneOf("array array array array tool fibre"));
      double depth = set("depth", 1400.0, kind.equals("fibre") ? log(400, 4000) : log(60, 4000));
      double offset = set("offset", 0.0, oneOf(0, even(0, 0.15), even(0.15, 0.5)));
      set("top", 0.15, Math.max(log(0.04, 0.5), 0.6 * offset));
      double levels =
          set(
              "levels",
              81.0,
              Math.rint(
                  kind.equals("fibre")
                      ? log(200, 600)
                      : kind.equals("tool") ? log(32, 160) : log(12, 400)));
      set("spacing", "regular", kind.equals("array") ? oneOf("regular uneven gaps") : "regular");
      set("sondes", 8.0, Math.rint(log(4, 16)));
      double speed = set("speed", 2100.0, even(1500, 2400));
      double hertz =
          set("hertz", 50.0, Math.max(15, Math.min(400, log(6, 70) * 1.3 * speed / depth)));
      set("sampling", 20.0, log(4, 40));
      set("lead", 0.0, oneOf(0, 0, even(1, 3), even(8, 30)));
      set("tail", 20.0, log(5, 40));
      String source = set("source", "impulse", oneOf("airgun dynamite weight vibroseis"));
      set("echo", 0.4, source.equals("dynamite") ? even(0.4, 0.8) : even(0.1, 0.5));
      set(
          "echo_lag",
          3.0,
          source.equals("airgun")
              ? even(3, 8)
              : source.equals("dynamite") ? log(0.3, 2.5) : even(1.5, 6));
      set(
          "sensor",
          "flat",
          kind.equals("fibre") ? "flat" : oneOf("geophone geophone accelerometer hydrophone"));
      set("natural", 10.0, oneOf(10, 15, 30));
      set("antialias", "causal", oneOf("causal linear"));
      set("notch", 0.0, oneOf(0, 0, 0, oneOf(50, 60)));
      set("layers", 4.0, Math.min(Math.floor(even(2, 7)), Math.floor(levels / 6)));
      // The pulse must reach the bottom.
      double least = set("q_low", 20.0, Math.max(8, depth * hertz / speed / 4) * log(1, 4));
      set("q_high", 120.0, Math.max(1.2 * least, Math.min(300, least * even(3, 10))));
      set("q_shape", "blocky", oneOf("blocky blocky smooth zone"));
      set("zone_at", even(0, 1), even(0, 1));
      set("gradient", 0.0, oneOf(0, even(0.1, 0.7)));
      set("body", "none", oneOf("none none none inversion salt basalt coal"));
      set("cover", "none", source.equals("airgun") ? "water" : oneOf("none weathering"));
      set("bedding", 0.0, oneOf(0, even(0.02, 0.12)));
      set("snr", 40.0, even(15, 50) - (kind.equals("fibre") ? 8 : 0));
      set("colour", 0.0, even(-0.7, 1.3));
      set("patchy", 0.0, oneOf(0, even(0.2, 0.8)));
      set("bursts", 0.0, oneOf(0, 0, even(0.05, 0.3)));
      set("fault", "none", oneOf("none none none none none none hum levels gain tube casing"));
      return all;
    }
  }

  /**
   * Returns this with one factor changed.
   *
   * @throws SeisqException if there is no such factor, or it takes a number and this is none
   */
  public RandomVsp with(String factor, String value) {
    Require.that(
        factors.containsKey(factor),
        "There is no factor %s; there are %s.",
        factor,
        factors.keySet());
    boolean numeric = factors.get(factor) instanceof Double;
    Require.that(
        !numeric || value.matches("-?\\d*\\.?\\d+"),
        "The factor %s takes a number, not %s.",
        factor,
        value);
    Map<String, Object> changed = new LinkedHashMap<>(factors);
    changed.put(factor, numeric ? Double.valueOf(value) : value);
    return new RandomVsp(seed, changed);
  }

  /** Returns each factor's value: a number or a word. */
  public Map<String, Object> factors() {
    return factors;
  }

  /** Models the survey. */
  public KnownVsp model() {
    return new RandomRecord(this).survey();
  }

  double number(String factor) {
    return (Double) Objects.requireNonNull(factors.get(factor));
  }

  boolean is(String factor, String value) {
    return value.equals(factors.get(factor));
  }

  SplittableRandom stream(int part) {
    return stream(seed, part);
  }

  private static SplittableRandom stream(long seed, int part) {
    return new SplittableRandom(16 * seed + part);
  }

  @Override
  public String toString() {
    return "Seed " + seed + ": " + factors;
  }
}
