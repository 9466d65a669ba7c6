package org.seisq.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.seisq.core.SeisqException;
import org.seisq.workflows.Seisq;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code seisq} command. It exits with 0 on success, 1 for bad input and 2 for bad usage. */
@Command(
    name = "seisq",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Measures seismic attenuation (Q) from borehole data.",
    footer = {
      "",
      "Examples:",
      "  seisq demo",
      "  seisq info well.sgy",
      "  seisq vsp well.sgy --layers 200,500,800 --out out",
      "  seisq vsp --help"
    })
public final class Main {
  private static final Map<String, Supplier<CommandLine>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("demo", () -> new DemoCommand().line());
    COMMANDS.put("vsp", () -> new VspCommand(Optional.empty()).line());
    COMMANDS.put("downhole", () -> new DownholeCommand().line());
    COMMANDS.put("crosshole", () -> new CrossholeCommand().line());
    COMMANDS.put("log", () -> new LogCommand().line());
    COMMANDS.put("sonic", () -> new SonicCommand().line());
    COMMANDS.put("crosswell", () -> new CrosswellCommand().line());
    COMMANDS.put("plan", () -> new PlanCommand().line());
    COMMANDS.put("compensate", () -> new CompensateCommand().line());
    COMMANDS.put("convert", () -> new ConvertCommand().line());
    COMMANDS.put("info", () -> new InfoCommand().line());
    COMMANDS.put("shell", () -> new CommandLine(new ShellCommand()));
  }

  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"seisq " + Seisq.version()};
    }
  }

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    String draws = args.length > 0 && args[0].equals("compensate") ? "--figure" : "--out";
    if (Arrays.stream(args).anyMatch(arg -> arg.startsWith(draws) || arg.equals("demo"))) {
      Analysis.prepareToDraw();
    }
    Charset console = Charset.defaultCharset();
    System.exit(
        run(
            new Answer(new FileOutputStream(FileDescriptor.out), console),
            new PrintWriter(System.err, true, console),
            args));
  }

  /** Runs a command and returns its status. Results go to one writer, all else to the other. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(out, err, Objects.requireNonNull(COMMANDS.get("vsp")), args);
  }

  static int run(PrintWriter out, PrintWriter err, Supplier<CommandLine> vsp, String... args) {
    CommandLine line = new CommandLine(new Main());
    // Each command costs tens of milliseconds to describe, so only the one named is.
    boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
    COMMANDS.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) {
            line.addSubcommand(name, (name.equals("vsp") ? vsp : command).get());
          }
        });
    Converters.register(line);
    line.getSubcommands()
        .values()
        .forEach(command -> command.getHelpSectionMap().put("optionList", new Headings()));
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (e, given) ->
                fail(
                    err,
                    2,
                    String.valueOf(e.getMessage()).replaceAll("\\.$", "")
                        + "; see "
                        + e.getCommandLine().getCommandSpec().qualifiedName()
                        + " --help."))
        .setExecutionExceptionHandler(
            (e, command, parsed) ->
                fail(
                    err,
                    1,
                    e instanceof SeisqException refusal
                        ? refusal.notice().worded(Flags::of).toString()
                        : e instanceof CancellationException
                            ? String.valueOf(e.getMessage())
                            : "This input met a fault in SeisQ (" + e + "); please report it."));
    try {
      int status = line.execute(args);
      return status == 0 && out.checkError()
          ? fail(
              err,
              1,
              "Cannot write to standard output"
                  + (out instanceof Answer answer ? answer.cause() : "")
                  + ".")
          : status;
    } catch (OutOfMemoryError e) {
      return fail(
          err,
          1,
          "Java ran out of its "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory; raise it with -Xmx (in JAVA_OPTS for ./seisq)"
              + (args[0].equals("vsp") ? ", or use --per-shot." : "."));
    } catch (ServiceConfigurationError e) {
      return fail(err, 1, "A plug-in cannot be loaded: " + e.getMessage() + ".");
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int fail(PrintWriter err, int status, String sentence) {
    ProgressLine.clear(err);
    err.println("seisq: " + printable(sentence));
    return status;
  }

  /** Text from a file must not steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
