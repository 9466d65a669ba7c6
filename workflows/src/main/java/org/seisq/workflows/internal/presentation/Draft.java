package org.seisq.workflows.internal.presentation;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.conditioning.Level;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.survey.WellPath;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.Figure;
import org.seisq.report.internal.Drawing;
import org.seisq.report.internal.Strip;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.Site;

/** A presentation while it is being laid out. */
final class Draft {
  /** Flags whose own warnings say more. */
  private static final Set<Flag> SAID =
      Set.of(Flag.MUTED, Flag.TIME_VARIANT_FILTER, Flag.SEE_WARNING);

  final Map<String, Object> results = new LinkedHashMap<>();
  final Map<String, Table> tables = new LinkedHashMap<>();
  final Map<String, WholeFile.Content> streams = new LinkedHashMap<>();
  final Map<String, Table> sections = new LinkedHashMap<>();
  final List<Drawing> drawings = new ArrayList<>();

  private final Set<Notice> notes = new LinkedHashSet<>();
  final Set<Notice> warnings = new LinkedHashSet<>();
  private final Provenance provenance;
  private final UnaryOperator<String> wording;
  private Site site;
  private List<LayerQ> layers = List.of();
  private Optional<Editor> editor = Optional.empty();

  Draft(Provenance provenance, UnaryOperator<String> wording) {
    this.provenance = provenance;
    this.wording = wording;
    site = provenance.site();
    site.notes().forEach(notice -> note("%s", notice));
    warn(provenance.warnings());
  }

  void note(String sentence, Object... values) {
    notes.add(Notice.of(sentence, values).worded(wording));
  }

  /** Warns, or only notes what is routine. */
  void warn(String sentence, Object... values) {
    Notice notice = Notice.of(sentence, values).worded(wording);
    (Guidance.isRoutine(notice) ? notes : warnings).add(notice);
  }

  void warn(List<Notice> notices) {
    notices.forEach(notice -> warn("%s", notice));
  }

  /** Returns a notice as a table's cell. */
  String cell(Notice notice) {
    return notice.worded(wording).toString();
  }

  /**
   * Takes the hole's path from its receivers' positions, unless a survey or a reference was given.
   */
  void follow(List<Level> levels) {
    if (!site.isMeasured()) {
      site =
          new Site(
              WellPath.of(Lists.map(levels, Level::receiver)),
              site.elevation(),
              site.tops(),
              site.title(),
              site.notes(),
              site.layerNames());
    }
  }

  /** Writes the leading profile as LAS, and offers it for editing with any traces. */
  void recommend(QProfile profile, Optional<Supplier<EditedTraces>> traces) {
    streamLas("profile", profile);
    editor = Optional.of(new Editor(profile, traces, site));
  }

  void streamLas(String name, QProfile profile) {
    streamLas(name, well -> ProfileLas.format(profile, well));
  }

  void streamLas(String name, Function<Site, String> text) {
    streams.put(name + ".las", out -> out.write(text.apply(site).getBytes(StandardCharsets.UTF_8)));
  }

  /** Returns a table of words with each layer's formation before its depths. */
  Table named(Table words) {
    return WellColumns.named(words, layers, site);
  }

  /** Files the table of profiles, warns of their flags, and returns it without empty columns. */
  Table profiles(List<QProfile> profiles, Table table) {
    layers = profiles.get(0).layers();
    tables.put("profile", TimeTable.withTimes(WellColumns.ofLayers(table, site), profiles));
    results.put(
        "correlations",
        Lists.map(
            Lists.map(profiles, QProfile::covariance),
            c -> List.of(Covariance.of(c.length, (j, k) -> c[j][k]).correlations())));
    for (QProfile profile : profiles) {
      profile
          .notices()
          .forEach(
              notice ->
                  warn(
                      List.of(
                          profiles.size() > 1
                              ? Notice.of("%s: %s", profile.method(), notice)
                              : notice)));
    }
    profiles.stream()
        .flatMap(p -> p.layers().stream())
        .flatMap(l -> l.flags().stream())
        .filter(flag -> !SAID.contains(flag))
        .distinct()
        .sorted()
        .forEach(
            flag ->
                warn(
                    "#layer-flag: Flag %s: %s%s [%s].",
                    flag, flag.meaning(), whose(flag, profiles), flag.remedy()));
    return withoutEmpty(table, name -> name.contains("q"));
  }

  private static String whose(Flag flag, List<QProfile> profiles) {
    return profiles.stream().map(QProfile::method).distinct().count() < 2
        ? ""
        : profiles.stream()
            .filter(p -> p.layers().stream().anyMatch(l -> l.flags().contains(flag)))
            .map(QProfile::method)
            .distinct()
            .collect(Collectors.joining(", ", " It is on rows of ", "."));
  }

  static Table withoutEmpty(Table table, Predicate<String> keptAnyway) {
    return table.select(
        table.names().stream()
            .filter(
                name ->
                    !table.isNumeric(name)
                        || !Double.isNaN(Stats.median(table.numbers(name)))
                        || keptAnyway.test(name))
            .toArray(String[]::new));
  }

  /** Finishes with a title in which {@code %s} is the data's name. */
  Presentation finish(String command, String title, Table answer, Summary summary) {
    Site given = provenance.site();
    Stream.of(tables, sections)
        .forEach(each -> each.replaceAll((name, table) -> WellColumns.added(table, given)));
    Stream.of("profile", "change")
        .filter(name -> tables.containsKey(name) && !tables.containsKey("tomogram"))
        .forEach(name -> results.put(name, tables.getOrDefault(name, Table.empty())));
    NavigableMap<Double, String> tops = new TreeMap<>();
    site.tops().forEach(top -> tops.put(top.depth(), top.name()));
    return new Presentation(
        command,
        Text.fill(title, provenance.subject()),
        provenance,
        WellColumns.added(answer, given),
        new Summary(
            summary.figures(),
            summary.sentences(),
            named(summary.words()),
            summary.methods(),
            summary.headline()),
        List.copyOf(notes),
        List.copyOf(warnings),
        Collections.unmodifiableMap(results),
        Collections.unmodifiableMap(tables),
        Collections.unmodifiableMap(streams),
        Collections.unmodifiableMap(sections),
        Lists.map(
            drawings,
            d -> Figure.of(d.name(), d.caption(), () -> Strip.withTops(d.image().get(), tops))),
        editor);
  }
}
