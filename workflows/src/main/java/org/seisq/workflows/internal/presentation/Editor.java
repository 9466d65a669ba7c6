package org.seisq.workflows.internal.presentation;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Trace;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.HtmlPage;
import org.seisq.text.internal.Json;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.Site;

/** What the editor works on: a profile, and the traces behind it if they are at hand. */
public record Editor(QProfile profile, Optional<DirectArrivals> arrivals, Site site) {
  /** The page holds so many samples, a byte each, and at least a few periods of each trace. */
  private static final int MOST_SAMPLES = 3_000_000;

  private static final int LEAST_COUNT = 120;
  private static final int MOST_COUNT = 4000;

  /** Traces are thinned to no fewer samples to a period than this. */
  private static final int PER_PERIOD = 12;

  /** Returns the editor's page, given the run's command or none. */
  String page(Presentation run, List<String> command) {
    HtmlPage page = new HtmlPage(run.title(), UnaryOperator.identity());
    page.titleBlock(site.title());
    page.paragraph(
        "This page holds "
            + (arrivals.isPresent() ? "the survey's traces and " : "")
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
    return new String(
        Json.compact(
            RunRecord.of("command", command.isEmpty() ? plain : command)
                .with("excluded", setting.apply("excluded"))
                .with("kept", setting.apply("kept"))
                .with("layers", Lists.map(profile.layers(), this::layer))
                .with(arrivals.map(Editor::traces).orElseGet(Editor::none))),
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

  private static Map<String, Object> none() {
    Map<String, Object> none = new TreeMap<>(Map.of("samples", ""));
    Stream.of("trace", "shot", "depth", "pick", "reason")
        .forEach(name -> none.put(name, List.of()));
    return none;
  }

  /** Returns a level's samples from a time on, averaged about every so many and scaled to bytes. */
  private static byte[] shown(Level level, double from, int count, int run, double interval) {
    int half = (run - 1) / 2;
    double[] x = level.samples(from - half * interval, count * run);
    double[] sums = new double[count];
    for (int k = 0; k < count; k++) {
      double sum = 0;
      for (int j = k * run; j <= k * run + 2 * half; j++) {
        sum += x[j];
      }
      sums[k] = Double.isFinite(sum) ? sum : 0;
    }
    double scale = Byte.MAX_VALUE / (Vectors.peak(sums) + Double.MIN_NORMAL);
    byte[] bytes = new byte[count];
    for (int k = 0; k < count; k++) {
      bytes[k] = (byte) Math.rint(scale * sums[k]);
    }
    return bytes;
  }

  private static Map<String, Object> traces(DirectArrivals arrivals) {
    List<Level> sensors =
        Lists.filter(arrivals.levels(), l -> !Double.isNaN(l.confidence() + l.depth()));
    // A survey too large for a page keeps whole shots, from all through it.
    int every = 1 + (sensors.size() - 1) / (MOST_SAMPLES / LEAST_COUNT);
    int firstShot = sensors.get(0).shot();
    List<Level> levels = Lists.filter(sensors, l -> (l.shot() - firstShot) % every == 0);
    Function<Level, Object> tool = l -> List.of(l.shot(), l.receiver());
    Map<Object, List<Level>> tools = Lists.grouped(arrivals.levels(), tool);
    double interval = arrivals.intervalSeconds();
    int run = Math.max(1, (int) (arrivals.periodSeconds() / interval / PER_PERIOD));
    Trace any = arrivals.used().get(0).trace();
    int count =
        Math.min(Math.min(MOST_COUNT, MOST_SAMPLES / levels.size()), Math.max(1, any.size() / run));
    double[] starts = new double[levels.size()];
    double pick = arrivals.used().get(0).pickSeconds();
    for (int i = 0; i < starts.length; i++) {
      pick = levels.get(i).isUsed() ? levels.get(i).pickSeconds() : pick;
      starts[i] =
          count == any.size() / run && pick >= any.startSeconds() && pick < any.timeAt(any.size())
              ? any.startSeconds()
              : any.timeAt(Math.rint(any.indexAt(pick) - count * run / 3.0));
    }
    byte[] samples = new byte[levels.size() * count];
    Parallel.forEach(
        levels.size(),
        i ->
            System.arraycopy(
                shown(levels.get(i), starts[i], count, run, interval),
                0,
                samples,
                i * count,
                count));
    Map<String, Object> all =
        new TreeMap<>(
            Map.of(
                "interval",
                interval,
                "step",
                run * interval,
                "count",
                count,
                "period",
                arrivals.periodSeconds(),
                "start",
                starts,
                "samples",
                Base64.getEncoder().encodeToString(samples)));
    all.putAll(
        Map.of(
            "trace",
            Lists.map(levels, Level::number),
            "shot",
            Lists.map(levels, l -> l.shot() + 1),
            "tool",
            Lists.map(
                levels,
                l -> Lists.map(tools.getOrDefault(tool.apply(l), List.of(l)), Level::number)),
            "depth",
            Lists.map(levels, Level::depth),
            "along",
            Lists.map(levels, Level::measuredDepth),
            "pick",
            Lists.map(levels, Level::pickSeconds),
            "reason",
            Lists.map(levels, Level::reason)));
    return all;
  }
}
