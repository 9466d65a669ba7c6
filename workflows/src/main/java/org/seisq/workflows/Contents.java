package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.seisq.core.Table;
import org.seisq.estimate.QProfile;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.Figure;

/** What a result holds, gathered while its job runs and not changed afterwards. */
final class Contents {
  String command = "";
  String title = "";
  List<Path> inputs = List.of();
  Map<String, Object> settings = Map.of();

  /** The table that leads the report and is printed. */
  Table answer = Table.empty();

  final List<String> notes = new ArrayList<>();
  final Set<String> warnings = new LinkedHashSet<>();

  /** What goes under "results" in result.json. */
  final Map<String, Object> results = new LinkedHashMap<>();

  /** The CSV files by name. */
  final Map<String, Table> tables = new LinkedHashMap<>();

  /** Files too large to hold, by name. */
  final Map<String, WholeFile.Content> streams = new LinkedHashMap<>();

  /** Tables that the report shows after its figures, by heading. */
  final Map<String, Table> sections = new LinkedHashMap<>();

  final List<Figure> figures = new ArrayList<>();

  void start(String name, String heading, List<Path> files, Map<String, Object> used) {
    command = name;
    title = heading;
    inputs = files;
    settings = used;
  }

  /** Makes profiles the answer, and explains their flags. */
  void describe(List<QProfile> profiles, Table table) {
    answer =
        table.select(
            table.names().stream()
                .filter(
                    name ->
                        !table.isNumeric(name)
                            || !Double.isNaN(Stats.median(table.numbers(name)))
                            || name.contains("q"))
                .toArray(String[]::new));
    tables.put("profile", table);
    results.put("profile", table);
    for (QProfile profile : profiles) {
      profile
          .warnings()
          .forEach(
              warning ->
                  warnings.add(profiles.size() > 1 ? profile.method() + ": " + warning : warning));
    }
    profiles.stream()
        .flatMap(p -> p.layers().stream())
        .flatMap(l -> l.flags().stream())
        .distinct()
        .sorted()
        .forEach(flag -> warnings.add("Flag " + flag + ": " + flag.meaning()));
  }
}
