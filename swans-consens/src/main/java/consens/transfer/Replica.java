package consens.transfer;

import consens.protocol.Version;

/** An item from another node's cache. */
public record Replica(Version version, long currentAsOf, long sentAt) implements ItemContent {}
