package consens.mac;

import consens.kernel.Clock;
import consens.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * One half-duplex radio on the shared medium, with its node's queue. The simulator implements it.
 * Times are in nanoseconds.
 */
public interface Transceiver {
  /** The node's address. */
  int id();

  /** How many addresses there are, with those of fixed nodes. They count from 0. */
  int addresses();

  /** Time and timers. */
  Clock clock();

  /** The MAC's own random stream on this node. */
  RandomStream random();

  /**
   * False while the node is switched off, disconnected or absent. Its queue is then empty and it
   * receives nothing. Begin no new exchange.
   */
  boolean isOnAir();

  /**
   * Takes the next payload from the queue, urgent ones first. Each must in the end be {@linkplain
   * #finish finished}.
   */
  @Nullable Payload take();

  /** Is done with a payload. The router hears of one that did not succeed, as a broken link. */
  void finish(Payload payload, boolean succeeded);

  /** Hands a received payload up, unless it is for another node. Filter out repeats first. */
  void deliver(Payload payload);

  /**
   * Sends a frame now, whatever is on the air, and gives up any that it is receiving. It must not
   * be sending already.
   */
  void transmit(Frame frame);

  /**
   * How long a frame of so many bytes lasts, with its preamble. For 0 bytes, the preamble alone.
   */
  long airtime(int bytes, Frame.Rate rate);

  /** Whether it sends, receives, or senses enough power. */
  boolean isBusy();

  /** When the medium last became busy or idle. */
  long changedAt();

  /**
   * Whether to call {@link Mac#onBusy} and {@link Mac#onIdle}, as it does at first. Doing without
   * is faster.
   */
  void reportChanges(boolean wanted);

  /** When it last locked on a frame. */
  long lockedAt();

  /** When the frame that it is locked on ends, or a time in the past if there is none. */
  long lockedUntil();

  /** The standard's slot. */
  long slotTime();

  /** The standard's short gap between frames, SIFS. */
  long sifsTime();

  /** The standard's long gap after a garbled frame, EIFS. */
  long eifsTime();

  /**
   * How long a real radio takes to notice a signal. This one tells at once, so a MAC must allow for
   * it.
   */
  long senseTime();
}
