package org.seisq.cli;

import java.io.File;
import java.net.URL;
import java.nio.ByteOrder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Band;
import org.seisq.core.Position;
import org.seisq.core.Wave;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Units;
import org.seisq.segy.HeaderField;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** How option values are spelt. None depends on the locale. */
final class Converters {

  /** The labels of the options whose value may name a file. */
  static final String FILE_LABELS = ".*(FILE|CSV|LAS|JAR|Z0).*";

  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://");

  private Converters() {}

  static void register(CommandLine line) {
    line.registerConverter(Path.class, Converters::path);
    line.registerConverter(Wave.class, text -> constant(Wave.class, text));
    line.registerConverter(HeaderField.class, text -> constant(HeaderField.class, text));
  }

  static Path path(String text) {
    try {
      if (text.startsWith("file:/")) {
        return Path.of(text.replaceFirst("^file:(//(localhost)?(?=/))?", ""));
      }
      return !URL.matcher(text).lookingAt()
          ? Path.of(text)
          : ServiceLoader.load(Distributed.Storage.class, Converters.class.getClassLoader())
              .findFirst()
              .orElseThrow(
                  () ->
                      new TypeConversionException(
                          "'"
                              + text
                              + "' is a URL, so run the command with spark/submit, or copy the file"
                              + " to this machine"))
              .path(text);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          "the name '"
              + text
              + "' cannot be written in this locale's character set, so set LC_ALL=C.UTF-8");
    }
  }

  static <E> E constant(Class<E> type, String text) {
    return type.getEnumConstants()[
        choice(Stream.of(type.getEnumConstants()).map(Converters::label).toList(), text)];
  }

  static String label(Object constant) {
    return constant.toString().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static int choice(List<String> words, String text) {
    if (!words.contains(label(text))) {
      throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", words));
    }
    return words.indexOf(label(text));
  }

  static boolean isFileName(String text) {
    return text.matches("(?i).*\\.(csv|tsv|txt)") || text.contains(":/") || new File(text).isFile();
  }

  /** Returns a method's arguments from the words given for its flag. */
  static Object[] arguments(Class<?>[] types, String label, List<String> words) {
    String text = String.join(",", words);
    if (types.length == 1 && types[0] != Band.class) {
      return new Object[] {
        types[0] == Path[].class
            ? words.stream().map(Converters::path).toArray(Path[]::new)
            : value(types[0], label, text)
      };
    }
    String[] ends = text.replaceFirst("(?<=\\d)[-:](?=\\d)", ",").split(",", -1);
    if (ends.length != Math.max(2, types.length)) {
      throw new TypeConversionException(
          "'" + text + "' is not " + (types.length > 2 ? label : "two numbers, such as 15,90"));
    }
    return types.length == 1
        ? new Object[] {Band.hertz(number(ends[0]), number(ends[1]))}
        : Lists.tabulate(ends.length, k -> value(types[k], label, ends[k])).toArray();
  }

  private static Object value(Class<?> type, String label, String text) {
    return switch (type.getSimpleName()) {
      case "double" -> label.equals("M") ? metres(text) : number(text);
      case "int" -> whole(text);
      case "double[]" -> numbers(text);
      case "int[]" -> Stream.of(text.split(",", -1)).mapToInt(Converters::whole).toArray();
      case "boolean" -> choice(List.of(label.split("\\|", -1)), text) == 1;
      case "ByteOrder" ->
          choice(List.of("little", "big"), text) == 1
              ? ByteOrder.BIG_ENDIAN
              : ByteOrder.LITTLE_ENDIAN;
      case "Position" -> position(text);
      case "Path" -> path(text);
      case "String" -> text;
      default -> constant(type, text);
    };
  }

  static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not a number");
    }
  }

  /** Returns metres, from feet if the number ends in ft. */
  static double metres(String text) {
    return number(text.replaceFirst("(?i)(?<=[\\d.]) ?(m|ft)$", ""))
        * (text.matches("(?i).*ft") ? Units.FOOT : 1);
  }

  private static int whole(String text) {
    if (number(text) != (int) number(text)) {
      throw new TypeConversionException("'" + text + "' is not a whole number");
    }
    return (int) number(text);
  }

  private static Position position(String text) {
    double[] given = numbers(text);
    if (given.length > 3) {
      throw new TypeConversionException("'" + text + "' is more than an x, a y and a depth");
    }
    double[] at = Arrays.copyOf(given, 3);
    return new Position(at[0], at[1], at[2]);
  }

  static double[] numbers(String text) {
    try {
      return Pattern.compile(",").splitAsStream(text).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a list of numbers, such as 200,500,800");
    }
  }

  /** Parses a compound value. A failure becomes a usage error that names the option. */
  static <T> T parse(CommandSpec spec, String option, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (TypeConversionException | NumberFormatException e) {
      throw new ParameterException(
          spec.commandLine(), "Invalid value for option '" + option + "': " + e.getMessage(), e);
    }
  }

  /** Returns a value changed by an option, if the option was given. */
  static <T, V> T given(T value, @Nullable V option, BiFunction<T, V, T> change) {
    return option == null ? value : change.apply(value, option);
  }

  /** Does the same where the change parses the option's text. */
  static <T> T parsed(
      CommandSpec spec,
      String option,
      T value,
      @Nullable String text,
      BiFunction<T, String, T> change) {
    return parse(spec, option, () -> given(value, text, change));
  }
}
