package consens.internal.protocols.polling;

import consens.internal.caching.transfer.ItemContent;
import consens.protocol.Version;

/** An item from another node's cache. */
public record Replica(Version version, long currentAsOf, long sentAt) implements ItemContent {}
