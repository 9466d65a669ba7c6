package org.seisq.cli;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.Pulse;
import org.seisq.core.Layers;
import org.seisq.core.Wave;
import org.seisq.segy.HeaderField;
import org.seisq.segy.SampleFormat;
import org.seisq.signal.Taper;
import org.seisq.spectral.SpectrumShape;
import org.seisq.tomography.Tomography;
import org.seisq.welllog.LinerBackus;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** How option values are spelt. None depends on the locale. */
final class Converters {
  /** Two numbers, low then high. */
  record Range(double low, double high) {}

  /** The labels of the options whose value may name a file. */
  static final String FILE_LABELS = ".*(FILE|CSV|LAS|JAR|Z0).*";

  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://");

  private Converters() {}

  static void register(CommandLine line) {
    line.registerConverter(Path.class, Converters::path);
    line.registerConverter(
        Range.class,
        text -> {
          double[] ends = numbers(text.replaceFirst("(?<=\\d)[-:](?=\\d)", ","));
          if (ends.length != 2) {
            throw new TypeConversionException("'" + text + "' is not two numbers, such as 15,90");
          }
          return new Range(ends[0], ends[1]);
        });
    Stream.of(
            Pulse.class,
            Wave.class,
            Taper.class,
            SpectrumShape.class,
            Tomography.Radiation.class,
            SampleFormat.class,
            HeaderField.class,
            WellOptions.Unit.class,
            LinerBackus.Convention.class)
        .forEach(type -> registerEnum(line, type));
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

  private static <E> void registerEnum(CommandLine line, Class<E> type) {
    line.registerConverter(type, text -> constant(type, text));
  }

  static <E> E constant(Class<E> type, String text) {
    Function<Object, String> label =
        value -> value.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    List<E> all = List.of(type.getEnumConstants());
    return all.stream()
        .filter(value -> label.apply(value).equals(label.apply(text)))
        .findFirst()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'"
                        + text
                        + "' is not one of "
                        + all.stream().map(label).collect(Collectors.joining(", "))));
  }

  static double[] numbers(String text) {
    try {
      return Pattern.compile(",").splitAsStream(text).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a list of numbers, such as 200,500,800");
    }
  }

  /** Boundaries, or the CSV file that holds them, which is read only when the command runs. */
  record GivenLayers(Optional<Path> file, Supplier<Layers> boundaries) {
    <J> J on(J job, BiFunction<J, Path, J> fromFile, BiFunction<J, Layers, J> fromBoundaries) {
      return file.map(csv -> fromFile.apply(job, csv))
          .orElseGet(() -> fromBoundaries.apply(job, boundaries.get()));
    }
  }

  static final class LayersConverter implements CommandLine.ITypeConverter<GivenLayers> {
    @Override
    public GivenLayers convert(String text) {
      boolean file =
          text.matches("(?i).*\\.(csv|tsv|txt)") || text.contains(":/") || new File(text).isFile();
      double[] boundaries = file ? new double[0] : numbers(text);
      return new GivenLayers(
          file ? Optional.of(path(text)) : Optional.empty(), () -> Layers.of(boundaries));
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
}
