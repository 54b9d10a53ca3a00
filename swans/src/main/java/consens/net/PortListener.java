package consens.net;

/** What the network tells a protocol. A {@link Reception} is valid only during the call. */
public interface PortListener {
  /** A message for this node has arrived whole. */
  void onMessage(Reception reception);

  /** Some frames of a message for this node have arrived, but too few. */
  default void onPartial(Reception reception) {}

  /** A whole message for another node has passed through this one. */
  default void onOverheard(Reception reception) {}

  /** The packet with one of this node's messages begins: the last moment to fill in its content. */
  default void onSendStart(Message message) {}

  /** The channel is free of one of this node's messages, sent or dropped. It comes exactly once. */
  default void onSendEnd(Message message) {}

  /** The node has joined a station, after a handoff or a time without any. */
  default void onHandoff() {}
}
