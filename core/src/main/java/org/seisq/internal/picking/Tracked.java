package org.seisq.internal.picking;

import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.Recorded;

/** A channel with where to look for its pulse. */
public record Tracked(Channel channel, Guide guide) implements Recorded {}
