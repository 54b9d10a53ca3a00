package consens.internal.caching.transfer;

import consens.net.Reception;

/** A node's running estimate of the share of frames that it loses. */
public final class LossEstimate {
  /** About this many recent frames count. */
  private static final double MEMORY = 300;

  private double sent;
  private double lost;

  /** Learns from the frames of a message that arrived whole or in part. */
  public void observe(Reception reception) {
    double fade = MEMORY / (MEMORY + reception.frames());
    sent = sent * fade + reception.frames();
    lost = lost * fade + reception.frames() - reception.framesReceived();
  }

  /** The estimate, 0 before any frame has been seen. */
  public double share() {
    return sent == 0 ? 0 : lost / sent;
  }
}
