package org.seisq.internal.channels;

import java.util.Comparator;
import java.util.stream.Stream;
import org.seisq.core.Trace;
import org.seisq.internal.waveforms.Waveform;

/** Anything that stands for one trace on its way through conditioning. */
public interface Recorded {
  /** The order of the traces that share a receiver's depth. */
  Comparator<Recorded> AT_ONE_DEPTH =
      Comparator.<Recorded>comparingDouble(r -> r.trace().source().depth())
          .thenComparingDouble(r -> r.trace().source().x())
          .thenComparingInt(Recorded::number);

  /** Down the hole, so that the order in which the traces came cannot change a result. */
  Comparator<Recorded> ORDER =
      (a, b) -> {
        int along =
            Double.compare(
                a.channel().receiver().measuredDepth(), b.channel().receiver().measuredDepth());
        return along != 0 ? along : AT_ONE_DEPTH.compare(a, b);
      };

  /** Returns the channel that it is of. */
  Channel channel();

  /** Returns the samples as they now are. */
  default Waveform wave() {
    return channel().wave();
  }

  /** Returns the trace under those samples. */
  default Trace trace() {
    return wave().trace();
  }

  /** Returns the receiver's depth. */
  default double depth() {
    return trace().receiver().depth();
  }

  /** Returns the trace's number. */
  default int number() {
    return trace().number();
  }

  /** Returns the numbers of all the traces that it stands for. */
  default Stream<Integer> numbers() {
    return Stream.of(number());
  }
}
