package org.seisq.workflows.internal.presentation;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.crosshole.Crosshole;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.HtmlPage;
import org.seisq.text.internal.Json;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.Site;

/** What the editor works on: a profile, and the traces behind it if they are at hand. */
record Editor(QProfile profile, Optional<Supplier<EditedTraces>> traces, Site site) {

  /** Returns the editor's page, given the run's command or none. */
  String page(Presentation run, List<String> command) {
    HtmlPage page = new HtmlPage(run.title(), UnaryOperator.identity());
    page.titleBlock(site.title());
    page.paragraph(
        "This page holds "
            + (traces.isPresent() ? "the survey's traces and " : "")
            + "the paths of its files, and needs scripts. To share the results without them, send"
            + " report.html.");
    page.editor(json(run.provenance(), run.command(), command));
    return page.finish();
  }

  private String json(Provenance provenance, String job, List<String> command) {
    Function<String, Object> setting =
        name ->
            provenance.settings().get("conditioning") instanceof Map<?, ?> all
                    && all.get(name) instanceof List<?> list
                ? list
                : List.of();
    List<String> plain =
        Lists.joined(
            Lists.joined(List.of("seisq"), List.of(job.split(" ", -1))),
            Text.each(provenance.inputs().stream().limit(1).toList()));
    Optional<EditedTraces> shown = traces.map(Supplier::get);
    List<EditedTraces.Row> rows = shown.map(EditedTraces::rows).orElse(List.of());
    return new String(
        Json.compact(
            RunRecord.of("command", command.isEmpty() ? plain : command)
                .with("excluded", setting.apply("excluded"))
                .with("kept", setting.apply("kept"))
                .with("layers", Lists.map(profile.layers(), this::layer))
                .with("folder", Path.of("").toAbsolutePath())
                // Without boundaries a crosshole test's layers are its depths, which no edit moves.
                .with("chooses", !job.equals(Crosshole.METHOD))
                .with("trace", Lists.map(rows, EditedTraces.Row::trace))
                .with("group", Lists.map(rows, EditedTraces.Row::group))
                .with("tool", Lists.map(rows, EditedTraces.Row::tool))
                .with("depth", Lists.map(rows, EditedTraces.Row::depth))
                .with("along", Lists.map(rows, EditedTraces.Row::along))
                .with("pick", Lists.map(rows, EditedTraces.Row::pick))
                .with("reason", Lists.map(rows, EditedTraces.Row::reason))
                .with(shown.map(EditedTraces::samples).orElse(Map.of("samples", "")))),
        StandardCharsets.UTF_8);
  }

  private Map<String, Object> layer(LayerQ layer) {
    InverseQ q = layer.inverseQ();
    String name = site.nameOf(layer.top(), layer.bottom());
    String flags = String.join(", ", Text.each(List.copyOf(layer.flags())));
    String words =
        Stream.of(
                name,
                Summary.depths(layer),
                Summary.q(q),
                q.isPresent()
                    ? Text.fill(
                        "1/Q %s (%s to %s)",
                        Text.number(q.value(), 3),
                        Text.number(q.low(), 3),
                        Text.number(q.high(), 3))
                    : "",
                "velocity " + Summary.velocity(layer),
                flags.isEmpty() ? "" : "flagged " + flags)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    return new TreeMap<>(
        Map.of(
            "top",
            layer.top(),
            "bottom",
            layer.bottom(),
            "name",
            name,
            "invQ",
            q.value(),
            "low",
            q.low(),
            "high",
            q.high(),
            "flags",
            flags,
            "words",
            words));
  }
}
