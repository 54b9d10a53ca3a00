package consens.poll.internal;

import consens.protocol.Version;
import consens.transfer.internal.ItemContent;

/** An item from another node's cache. */
public record Replica(Version version, long currentAsOf, long sentAt) implements ItemContent {}
