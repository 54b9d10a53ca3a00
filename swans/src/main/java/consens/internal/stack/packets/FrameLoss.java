package consens.internal.stack.packets;

/** The one reason why an intended receiver did not get a frame. */
public enum FrameLoss {
  /** It would have arrived but for other frames on the air. */
  COLLISION,
  /** It was too weak against noise alone, through distance, shadowing or fading. */
  NOISE,
  /** It would have arrived, but the added loss model took it. */
  INJECTED,
  /** The receiver was sending. */
  HALF_DUPLEX,
  /** The receiver was switched off, disconnected or out of battery. */
  OFF
}
