package org.seisq.conditioning;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.seisq.core.Notice;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.Hum;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Listing;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;
import org.seisq.internal.waveforms.CommonMode;
import org.seisq.internal.waveforms.Spikes;
import org.seisq.internal.waveforms.Waveform;

/** The channels less their spikes, hum and common-mode noise, with what was found. */
record Cleaning(Selection<Channel> channels, int spiked, boolean commonMode) {
  static Cleaning of(Selection<Channel> raw, Settings settings, Consumer<Notice> warnings) {
    Map<Integer, Waveform> mended =
        settings.get(Conditioning.DESPIKING) ? onDenseArrays(raw.kept(), Spikes::remove) : Map.of();
    List<Channel> despiked =
        Lists.map(
            raw.kept(),
            c -> mended.containsKey(c.number()) ? replaced(c, mended).noted("spikes replaced") : c);
    Hum.Removed hum =
        settings.get(Conditioning.HUM_REMOVAL)
            ? Hum.remove(despiked, settings.get(Conditioning.HUM_HZ))
            : new Hum.Removed(despiked, List.of());
    if (!hum.tones().isEmpty()) {
      Listing tones = Listing.some(Lists.map(hum.tones(), f -> Text.rounded(f, 4)));
      warnings.accept(Notice.of("#hum-removed: Hum was removed at %s Hz.", tones));
    }
    Map<Integer, Waveform> quiet =
        settings.get(Conditioning.COMMON_MODE_REMOVAL)
            ? onDenseArrays(hum.channels(), CommonMode::remove)
            : Map.of();
    return new Cleaning(
        raw.then(Lists.map(hum.channels(), c -> replaced(c, quiet))),
        mended.size(),
        !quiet.isEmpty());
  }

  /** Returns, by trace number, what a step changes in each shot and component of a dense array. */
  private static Map<Integer, Waveform> onDenseArrays(
      List<Channel> channels, UnaryOperator<List<Waveform>> step) {
    return channels.stream()
        .collect(Collectors.groupingBy(c -> List.of(c.shot(), c.trace().component())))
        .values()
        .stream()
        .filter(Lines::isDense)
        .flatMap(record -> step.apply(Lists.map(record, Channel::wave)).stream())
        .collect(Collectors.toMap(wave -> wave.trace().number(), wave -> wave));
  }

  private static Channel replaced(Channel channel, Map<Integer, Waveform> waves) {
    return channel.with(waves.getOrDefault(channel.number(), channel.wave()));
  }
}
