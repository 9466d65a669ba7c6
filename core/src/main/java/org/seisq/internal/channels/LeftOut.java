package org.seisq.internal.channels;

import java.util.stream.Stream;

/**
 * A trace that a step left out.
 *
 * @param sensor whether it should have held an arrival, unlike a time break or an unused component
 * @param peak when its pulse's main peak comes, or NaN
 * @param into the trace that it was rotated into or combined with, or 0
 */
public record LeftOut(Channel channel, String reason, boolean sensor, double peak, int into)
    implements Recorded {

  @Override
  public Stream<Integer> numbers() {
    return Stream.concat(
        Stream.of(number()), channel.members().stream().map(member -> member.channel().number()));
  }
}
