package org.seisq.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.seisq.core.Notice;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.Listing;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.channels.TraceSelection;
import org.seisq.internal.evidence.Monitored;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.Waveform;
import org.seisq.signal.Taper;

/** Shapes every shot to the mean signature, as a sensor beside the source recorded each. */
final class SourceMonitor {
  /** The water level under a monitor's power, below which a trace is left as it is. */
  private static final double WATER_LEVEL = 1e-5;

  /** The periods either side of a signature's peak that are kept. The outer half is tapered. */
  private static final double REACH = 6;

  /** So many samples at a monitor's extreme mean that it clipped. */
  private static final int FLAT = 3;

  /** Monitors are used only if this share of the shots have a sound one. */
  private static final double MOST_SHOTS = 0.5;

  /** The sensors after shaping, and what the monitors showed if they were used. */
  record Applied(Selection<Channel> sensors, Optional<Monitored> evidence) {}

  private SourceMonitor() {}

  static Applied apply(TraceSelection selected, Consumer<Notice> warnings) {
    Selection<Channel> all = selected.sensors();
    List<Channel> clipped = Lists.filter(selected.monitors(), SourceMonitor::isClipped);
    Map<Integer, Channel> sound =
        Lists.filter(selected.monitors(), m -> !isClipped(m)).stream()
            .collect(Collectors.toMap(Channel::number, c -> c));
    Map<Integer, Channel> byShot = new TreeMap<>();
    for (Shot shot : selected.survey().shots()) {
      for (Channel monitor :
          shot.monitors().stream()
              .flatMap(t -> Stream.ofNullable(sound.get(t.number())))
              .toList()) {
        Require.that(
            byShot.put(shot.order(), monitor) == null,
            "Record %s has more than one monitor trace; [give each shot its own record in"
                + " {SeismicJob.withGeometry}].",
            monitor.trace().record());
      }
    }
    boolean used = !byShot.isEmpty() && clipped.size() < MOST_SHOTS * selected.monitors().size();
    if (!clipped.isEmpty()) {
      warnings.accept(
          Notice.of(
              "#monitor-clipped: The source monitor is clipped on %s, so %s; [record it with less"
                  + " gain].",
              Listing.traces(clipped), used ? "those shots were left out" : "it was not used"));
    }
    return used ? shape(all, byShot) : new Applied(all, Optional.empty());
  }

  private static boolean isClipped(Channel monitor) {
    double[] x = monitor.trace().samples();
    double near = 1e-6 * (Vectors.max(x) - Vectors.min(x));
    double extreme = x[Vectors.peakIndex(x)];
    return Arrays.stream(x).filter(v -> Math.abs(Math.abs(v) - Math.abs(extreme)) <= near).count()
        >= FLAT;
  }

  private static Applied shape(Selection<Channel> all, Map<Integer, Channel> monitors) {
    double interval = all.kept().get(0).trace().intervalSeconds();
    int size = Fft.size(2 * (int) Vectors.max(all.kept(), c -> c.trace().size()));
    List<Channel> each = List.copyOf(monitors.values());
    double period =
        1
            / Stats.median(
                each,
                m -> centroid(Fft.forward(m.wave().all(), Fft.size(m.trace().size())), interval));
    int half = (int) Math.min(size / 4.0, REACH * period / interval);
    double[] reference =
        signature(each.get(0), Vectors.peakIndex(each.get(0).wave().all()), half, size);
    Map<Integer, double[]> signatures = new TreeMap<>();
    Map<Integer, Double> peaks = new TreeMap<>();
    monitors.forEach(
        (shot, monitor) -> {
          int reach = Math.max(2, (int) (period / interval));
          int first = Vectors.peakIndex(monitor.wave().all()) - reach;
          double[] match =
              Vectors.tabulate(
                  2 * reach + 1,
                  k -> Vectors.dot(reference, signature(monitor, first + k, half, size)));
          int best = Vectors.peakIndex(match);
          double index = first + Samples.vertex(match, best);
          signatures.put(
              shot,
              Vectors.scaled(signature(monitor, index, half, size), Math.signum(match[best])));
          peaks.put(shot, monitor.trace().timeAt(index));
        });
    double[] mean = new double[size];
    signatures.values().forEach(s -> Vectors.addScaled(mean, s, 1.0 / signatures.size()));
    Map<Integer, Double> breaks =
        TimeBreaks.of(monitors, peaks, Fft.inverse(mean.clone(), 2 * half + 1), period);
    List<Channel> paired = Lists.filter(all.kept(), c -> signatures.containsKey(c.shot()));
    return new Applied(
        all.then(
            Parallel.map(
                paired.size(),
                i ->
                    shaped(
                        paired.get(i).firedAt(breaks.getOrDefault(paired.get(i).shot(), 0.0)),
                        Objects.requireNonNull(signatures.get(paired.get(i).shot())),
                        mean)),
            all.kept().stream()
                .filter(c -> !signatures.containsKey(c.shot()))
                .map(c -> c.rejected("no source monitor in its record"))
                .toList()),
        Optional.of(
            new Monitored(
                List.copyOf(signatures.keySet()),
                Lists.map(each, Channel::number),
                Lists.map(signatures.values(), s -> centroid(s, interval)),
                List.copyOf(breaks.values()))));
  }

  private static double centroid(double[] transform, double interval) {
    double[] power = Fft.power(transform);
    return Vectors.sum(power.length, k -> k * power[k])
        / Vectors.sum(power)
        / (transform.length * interval);
  }

  /** Returns a monitor's transform, tapered over so many samples either side of an index. */
  private static double[] signature(Channel monitor, double index, int half, int size) {
    double[] x = monitor.wave().cut(monitor.trace().timeAt(index - half), 2 * half + 1);
    Arrays.setAll(
        x, i -> x[i] * Taper.HANN.weight(Math.min(0.5, Math.min(i, 2.0 * half - i) / half)));
    return Fft.forward(x, size);
  }

  /** Returns a channel through the Wiener filter from its shot's signature to the mean. */
  private static Channel shaped(Channel channel, double[] own, double[] mean) {
    double[] x = Fft.forward(channel.wave().all(), mean.length);
    double floor = WATER_LEVEL * Vectors.max(Fft.power(own));
    double gain = Vectors.rms(mean) / Vectors.rms(own);
    for (int k = 2; k < x.length; k += 2) {
      Complex from = new Complex(own[k], own[k + 1]);
      Complex filter =
          new Complex(mean[k], mean[k + 1])
              .multiply(from.conjugate())
              .add(gain * floor)
              .divide(own[k] * own[k] + own[k + 1] * own[k + 1] + floor);
      Complex y = filter.multiply(new Complex(x[k], x[k + 1]));
      x[k] = y.getReal();
      x[k + 1] = y.getImaginary();
    }
    x[0] *= gain;
    x[1] *= gain;
    return channel
        .with(Waveform.of(channel.trace().withSamples(Fft.inverse(x, channel.trace().size()))))
        .noted("shaped by its monitor");
  }
}
