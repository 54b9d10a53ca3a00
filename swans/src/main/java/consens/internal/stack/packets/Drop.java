package consens.internal.stack.packets;

/** Why a node gave up on a packet, or on a part of one. */
public enum Drop {
  QUEUE_FULL,
  RETRY_LIMIT,
  NO_ROUTE,
  /** The node was switched off, disconnected or out of battery. */
  OFF
}
