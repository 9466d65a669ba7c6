package org.seisq.workflows.internal.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.seisq.core.Component;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.values.Require;
import org.seisq.segy.Acquisition;
import org.seisq.segy.SeismicReader;
import org.seisq.text.TraceTable;

/** Lets a table of geometry replace what the reader of a fibre's files had to assume. */
final class FibreTable {
  private final boolean givesDepths;
  private final boolean givesSource;
  private final int rows;

  FibreTable(Optional<TraceTable> geometry, SeismicReader reader) {
    // No table would put a source here, so a row that leaves it has not placed it.
    Trace blank = Trace.of(new float[1], 1).withSource(new Position(Math.PI, Math.PI, Math.PI));
    List<Trace> listed =
        geometry.stream()
            .flatMap(table -> table.traces().stream().map(n -> table.apply(blank.withNumber(n))))
            .toList();
    boolean wellhead =
        reader.settings().get("fibre") instanceof Map<?, ?> fibre
            && fibre.get("wellhead_m") instanceof Double;
    givesDepths = !wellhead && listed.stream().anyMatch(t -> !Double.isNaN(t.receiver().depth()));
    givesSource = listed.stream().anyMatch(t -> !t.source().equals(blank.source()));
    rows = geometry.map(TraceTable::lastTrace).orElse(0);
  }

  /** Opens a file. A table as long as one axis of a bare array marks that as the channels. */
  SurveyPart open(Path path, SeismicReader reader, int before) {
    SurveyPart part = SurveyPart.open(path, reader, before);
    return part.file()
        .filter(
            file ->
                file.notices().stream().anyMatch(n -> n.code().equals("axes-assumed"))
                    && file.traceCount() != file.sampleCount())
        .filter(file -> rows == file.traceCount() || rows == file.sampleCount())
        .map(file -> reader.withSampleCount(file.traceCount() + file.sampleCount() - rows))
        .map(told -> SurveyPart.open(path, told, before))
        .orElse(part);
  }

  /** Tells whether a file's warning is of an assumption that the table replaces. */
  boolean settles(Notice warning) {
    return switch (warning.code()) {
      case "no-channel-spacing", "wellhead-assumed" -> givesDepths;
      case "source-assumed" -> givesSource;
      default -> false;
    };
  }

  /** Applies the table to a channel, setting aside one to which it gives no depth. */
  Trace apply(Trace channel, UnaryOperator<Trace> table) {
    if (!givesDepths) {
      return table.apply(channel);
    }
    Trace placed =
        table.apply(
            channel.withReceiver(Position.of(0, Double.NaN)).withComponent(Component.SCALAR));
    return placed.component() == Component.SCALAR && !(placed.receiver().depth() >= 0)
        ? placed.withComponent(Component.AUXILIARY)
        : placed;
  }

  /** Refuses files that measure different things, whose pulses differ by a derivative. */
  static void requireOneQuantity(List<SurveyPart> parts) {
    Map<String, Path> kinds = new TreeMap<>();
    parts.forEach(
        part ->
            part.acquisition()
                .map(Acquisition::quantity)
                .filter(q -> !q.equals("not stated"))
                .ifPresent(q -> kinds.putIfAbsent(q, part.path())));
    Require.that(
        kinds.size() < 2,
        "The files measure different things (%s), which one source spectrum cannot fit; [analyse"
            + " each kind apart].",
        kinds.entrySet().stream()
            .map(e -> e.getValue() + " holds " + e.getKey())
            .collect(Collectors.joining(", ")));
  }
}
