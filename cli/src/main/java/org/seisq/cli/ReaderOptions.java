package org.seisq.cli;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.segy.Fibre;
import org.seisq.segy.HeaderField;
import org.seisq.segy.HeaderWord;
import org.seisq.segy.SampleFormat;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicFormat;
import org.seisq.segy.SeismicReader;
import org.seisq.text.CsvFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options for seismic files that need help. */
final class ReaderOptions {
  static final List<Class<?>> OFFERING = List.of(SeismicReader.class, Fibre.class);

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--header",
      paramLabel = "FIELD=BYTE[:TYPE[:SCALE]]",
      description =
          "Take a field from another trace-header word; repeatable. Fields: receiver-depth,"
              + " receiver-x, receiver-y, source-depth, source-x, source-y, component, pick,"
              + " record, source-group, time-shift. Example: receiver-depth=37:int32:0.01")
  Map<HeaderField, String> headers = new LinkedHashMap<>();

  @Option(
      names = "--pilot",
      paramLabel = "TRACE|FILE",
      description =
          "Correlate raw vibroseis with this trace, or with the first trace of this file.")
  @Nullable String pilot;

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with more formats or methods; repeatable.")
  List<Path> plugins = new ArrayList<>();

  @Mixin FibreOptions fibre = new FibreOptions();

  /** Does some work with the plug-ins loaded. Their loader stays open for the job's use. */
  <T> T withPlugins(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try {
      URL[] jars = new URL[plugins.size()];
      for (int i = 0; i < jars.length; i++) {
        if (!Files.exists(plugins.get(i))) {
          throw new SeisqException("Cannot read " + plugins.get(i) + ": it does not exist.");
        }
        jars[i] = plugins.get(i).toUri().toURL();
      }
      thread.setContextClassLoader(jars.length == 0 ? before : new URLClassLoader(jars, before));
      return work.get();
    } catch (MalformedURLException e) {
      throw new SeisqException("Cannot load " + plugins + ".", e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private List<SeismicFormat> formats() {
    Supplier<List<SeismicFormat>> all = SeismicReader.withDefaults()::formats;
    List<?> installed = all.get().stream().map(Object::getClass).toList();
    return withPlugins(all).stream().filter(f -> !installed.contains(f.getClass())).toList();
  }

  boolean hasFormats() {
    return !formats().isEmpty();
  }

  SeismicReader reader() {
    SeismicReader reader = Flags.set(spec, SeismicReader.withDefaults()).withFibre(fibre.fibre());
    for (SeismicFormat plugged : formats()) {
      reader = reader.withFormat(plugged);
    }
    for (Map.Entry<HeaderField, String> header : headers.entrySet()) {
      reader =
          reader.withHeader(
              header.getKey(), Converters.parse(spec, "--header", () -> word(header.getValue())));
    }
    return Converters.parsed(
        spec,
        "--pilot",
        reader,
        pilot,
        (r, text) ->
            text.matches("\\d{1,9}")
                ? r.withPilot(Integer.parseInt(text))
                : r.withPilot(sweep(Converters.path(text))));
  }

  private static Trace sweep(Path file) {
    return (file.toString().matches("(?i).*\\.(csv|tsv|txt)")
            ? CsvFiles.readWaveforms(file)
            : SeismicFiles.read(file))
        .traces()
        .get(0);
  }

  private static HeaderWord word(String text) {
    String[] parts = text.split(":", 3);
    HeaderWord word = HeaderWord.at(Integer.parseInt(parts[0]));
    word =
        parts.length > 1 && !parts[1].isEmpty()
            ? word.withType(Converters.constant(SampleFormat.class, parts[1]))
            : word;
    return parts.length > 2 ? word.withScale(Double.parseDouble(parts[2])) : word;
  }
}
