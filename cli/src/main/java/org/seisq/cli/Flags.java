package org.seisq.cli;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.compensation.InverseQFilter;
import org.seisq.compensation.TimeQ;
import org.seisq.conditioning.Conditioning;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.segy.Fibre;
import org.seisq.segy.SeismicReader;
import org.seisq.signal.Window;
import org.seisq.spectral.CentroidShift;
import org.seisq.spectral.JointFit;
import org.seisq.spectral.MagnitudeDecay;
import org.seisq.spectral.PowerLaw;
import org.seisq.spectral.SlidingPairs;
import org.seisq.spectral.SpectralRatio;
import org.seisq.text.WellLogReader;
import org.seisq.timedomain.PeakAmplitudeInversion;
import org.seisq.timedomain.RiseTime;
import org.seisq.tomography.Solver;
import org.seisq.tomography.Tomography;
import org.seisq.welllog.LinerBackus;
import org.seisq.welllog.LogCleaning;
import org.seisq.welllog.Scattering;
import org.seisq.workflows.CompensationJob;
import org.seisq.workflows.ConversionJob;
import org.seisq.workflows.CrossholeJob;
import org.seisq.workflows.CrosswellJob;
import org.seisq.workflows.Destination;
import org.seisq.workflows.DownholeJob;
import org.seisq.workflows.LogJob;
import org.seisq.workflows.PlanJob;
import org.seisq.workflows.SonicJob;
import org.seisq.workflows.VspJob;
import org.seisq.workflows.Well;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The flags that the library's {@link Offered} methods declare: how they are read, and how notices
 * name them.
 */
public final class Flags {
  /** The classes that offer any, each with its heading in a command's help. */
  static final Map<Class<?>, String> HEADINGS = new LinkedHashMap<>();

  static {
    head(
        "More for this command",
        VspJob.class,
        DownholeJob.class,
        CrossholeJob.class,
        SonicJob.class,
        PlanJob.class,
        CrosswellJob.class,
        LogJob.class,
        ConversionJob.class,
        CompensationJob.class,
        Destination.class,
        PeakAmplitudeInversion.class,
        Tomography.class,
        Solver.class,
        LinerBackus.class,
        TimeQ.class,
        InverseQFilter.class);
    head("The well", Well.class, WellOptions.class);
    head(
        "Methods",
        JointFit.class,
        PowerLaw.class,
        SpectralRatio.class,
        CentroidShift.class,
        MagnitudeDecay.class,
        RiseTime.class,
        SlidingPairs.class,
        MethodOptions.class);
    head("Picking, screening and windows", Conditioning.class, Window.class, TraceOptions.class);
    head("Reading files", SeismicReader.class, ReaderOptions.class);
    head("Fibre", Fibre.class, FibreOptions.class);
    head("Well logs", WellLogReader.class, LogCleaning.class, Scattering.class, LogOptions.class);
  }

  /** The words for what is no single method's flag. */
  private static final Map<String, String> OTHERS =
      Map.ofEntries(
          Map.entry("Conditioning.withWave", "--wave"),
          Map.entry("Fibre.withShotTimes", "--shot-times"),
          Map.entry("Fibre.withTimeWindow", "--time-window"),
          Map.entry("SeismicReader.withFibre", "a fibre's option, such as --wellhead,"),
          Map.entry("SeismicJob.withGeometry(csv)", "--geometry FILE.csv"),
          Map.entry("SeismicReader.withPilot", "--pilot"),
          Map.entry("SeismicReader.withHeader", "--header"),
          Map.entry("CsvFiles.readTimeQ", "--method or --kind"),
          Map.entry("CrossholeJob.withFarWell", "--far-deviation"),
          Map.entry("Tomography.withGrid", "--grid"),
          Map.entry("VspJob.runPerShot", "--per-shot"),
          Map.entry("VspJob.withMethod", "--method"),
          Map.entry("writeTo", "--out"),
          Map.entry("P_VELOCITY", "--sonic"),
          Map.entry("S_VELOCITY", "--shear"),
          Map.entry("DENSITY", "--density-curve"),
          Map.entry("GAMMA", "--gamma"));

  private static final Pattern CALL =
      Pattern.compile("(?:(\\w+)\\.)?(\\w+)(?:\\((\\w+)(?:, (.*))?\\))?");

  /** One flag, with the method that declares it. */
  record Offer(List<String> names, String label, String help, Method method) {
    static Offer of(Method method) {
      String[] parts = method.getAnnotation(Offered.class).value().split(": ", 2);
      String[] usage = (parts[0] + " ").split(" ", 3);
      return new Offer(
          Lists.map(List.of(usage[0].split("\\|", -1)), name -> "--" + name),
          usage[1],
          parts[1],
          method);
    }

    /** Returns it as it is typed with a value, which may be null. */
    String typed(@Nullable String value) {
      return names.get(0)
          + (value == null || label.isEmpty()
              ? ""
              : " "
                  + (value.matches("true|false")
                      ? label.split("\\|", -1)[value.equals("true") ? 1 : 0]
                      : Converters.label(value)));
    }
  }

  private Flags() {}

  private static void head(String heading, Class<?>... types) {
    Stream.of(types).forEach(type -> HEADINGS.put(type, heading));
  }

  private static List<Offer> offeredBy(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(m -> m.isAnnotationPresent(Offered.class))
        .map(Offer::of)
        .sorted(Comparator.comparing(flag -> flag.names.get(0)))
        .toList();
  }

  /** Gives a command the flags that some classes offer. */
  static void declare(CommandSpec command, List<Class<?>> types) {
    for (Class<?> type : types) {
      for (Offer flag :
          Lists.filter(offeredBy(type), f -> command.findOption(f.names.get(0)) == null)) {
        boolean repeats = flag.method.isVarArgs();
        command.addOption(
            OptionSpec.builder(flag.names.toArray(String[]::new))
                .paramLabel(flag.label)
                .description(flag.help)
                .type(
                    flag.label.isEmpty() ? boolean.class : repeats ? String[].class : String.class)
                .userObject(type)
                .build());
      }
    }
  }

  /** Returns some options with every flag that was given for them. */
  static <T> T set(CommandSpec command, T options) {
    return set(command, options, name -> true);
  }

  /** Returns them with only some of those flags. */
  @SuppressWarnings("unchecked") // each method returns its own class
  static <T> T set(CommandSpec command, T options, Predicate<String> wanted) {
    Object changed = options;
    for (Offer flag :
        Lists.filter(offeredBy(options.getClass()), f -> wanted.test(f.names.get(0)))) {
      Object before = changed;
      OptionSpec given = command.commandLine().getParseResult().matchedOption(flag.names.get(0));
      if (given != null && flag.label.isEmpty()) {
        Object on = call(flag.method, before, true);
        changed =
            !given.<Boolean>getValue()
                ? before
                : on.equals(before) ? call(flag.method, before, false) : on;
      } else if (given != null) {
        changed =
            Converters.parse(
                command,
                flag.names.get(0),
                () -> apply(flag, before, given.originalStringValues()));
      }
    }
    return (T) changed;
  }

  /** Numbers go to the overload that takes numbers, if there is one. */
  private static Object apply(Offer flag, Object options, List<String> words) {
    boolean numbers =
        flag.method.getParameterTypes()[0] == Path.class
            ? !Converters.isFileName(words.get(0))
            : words.get(0).matches("[\\d.].*");
    Method method =
        Stream.of(options.getClass().getMethods())
            .filter(
                m ->
                    numbers
                        && m.getName().equals(flag.method.getName())
                        && Set.of(double.class, double[].class).contains(m.getParameterTypes()[0]))
            .findFirst()
            .orElse(flag.method);
    return call(
        method, options, Converters.arguments(method.getParameterTypes(), flag.label, words));
  }

  private static Object call(Method method, Object options, Object... arguments) {
    try {
      return method.invoke(options, arguments);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    }
  }

  /** Returns the flags that were given for a class. */
  static List<String> given(CommandSpec command, Class<?> type) {
    return Lists.filter(
        Lists.map(offeredBy(type), flag -> flag.names.get(0)),
        command.commandLine().getParseResult()::hasMatchedOption);
  }

  /** Returns the command line's words for a library call. A plug-in's are left as they are. */
  public static String of(String call) {
    Matcher parts = CALL.matcher(call);
    if (OTHERS.containsKey(call) || !parts.matches()) {
      return OTHERS.getOrDefault(call, call);
    }
    String owner = Objects.requireNonNullElse(parts.group(1), "");
    if (owner.equals("Seisq")) {
      return "seisq " + parts.group(2);
    }
    if (parts.group(4) != null) {
      return parts.group(2).equals("withHeader")
          ? "--header " + Converters.label(parts.group(3)) + "=" + parts.group(4)
          : OTHERS.getOrDefault(parts.group(3), call)
              + (parts.group(2).equals("withUnit") ? " NAME:UNIT" : "");
    }
    return HEADINGS.keySet().stream()
        .filter(
            type ->
                owner.isEmpty()
                    || type.getSimpleName().equals(owner)
                    || type.getSuperclass().getSimpleName().equals(owner))
        .flatMap(type -> offeredBy(type).stream())
        .filter(flag -> flag.method.getName().equals(parts.group(2)))
        .findFirst()
        .map(flag -> flag.typed(parts.group(3)))
        .orElse(call);
  }
}
