package org.seisq.internal.channels;

import java.util.List;
import org.seisq.core.Component;
import org.seisq.core.Wave;
import org.seisq.internal.math.Stats;
import org.seisq.internal.waveforms.Waveform;

/** One tool's components, which are to be rotated into one; or a single channel. */
public record Tool(List<Channel> components) implements Recorded {
  @Override
  public Channel channel() {
    return components.get(0);
  }

  /** Returns the user's pick, or NaN. */
  public double pick() {
    return components.size() == 1
        ? trace().pickSeconds()
        : Stats.median(components, c -> c.trace().pickSeconds());
  }

  /** Returns the components to seek a wave on. For S the vertical is left out, to avoid P. */
  public List<Waveform> showing(Wave wave) {
    List<Waveform> chosen =
        components.stream()
            .filter(c -> wave == Wave.P || c.trace().component() != Component.VERTICAL)
            .map(Channel::wave)
            .toList();
    return chosen.isEmpty() ? List.of(wave()) : chosen;
  }
}
