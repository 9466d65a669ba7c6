package org.seisq.cli;

import java.util.List;
import org.seisq.internal.values.Require;
import org.seisq.workflows.Well;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The entries of a report's title block. */
final class WellOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--well",
      paramLabel = "TEXT",
      description = "The well's name, for the report's title block. The default is the headers'.")
  String name = "";

  @Option(names = "--field", paramLabel = "TEXT", description = "The field's name, likewise.")
  String field = "";

  @Option(names = "--client", paramLabel = "TEXT", description = "The client's name, likewise.")
  String client = "";

  @Option(names = "--date", paramLabel = "TEXT", description = "The survey's date, likewise.")
  String date = "";

  Well well() {
    Require.that(
        !Flags.given(spec, Well.class).containsAll(List.of("--elevation", "--sea-floor")),
        "Give --elevation or --sea-floor, and not both.");
    return Flags.set(spec, Well.vertical()).withTitle(name, field, client, date);
  }
}
