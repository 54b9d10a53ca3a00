package consens.mac;

/** One node's medium access control: it decides when its {@link Transceiver} sends what. */
public interface Mac {
  /** A payload has joined the node's queue. {@link Transceiver#take} gives the next. */
  void onQueued();

  /** The last bit of this node's frame has left. */
  void onSent(Frame frame);

  /** A frame has arrived whole, whomever it is for. */
  void onReceived(Frame frame);

  /** A frame that the radio had locked on has failed. */
  default void onGarbled() {}

  /** The medium has become busy, through this node's own frame too. */
  default void onBusy() {}

  /** The medium has become idle. */
  default void onIdle() {}

  /**
   * How long one hop of a payload takes on a quiet channel. A source paces a long message by it;
   * with 0 it does not.
   */
  default long hopTime(int bytes) {
    return 0;
  }
}
