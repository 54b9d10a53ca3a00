package consens.net;

/** What protocols send. It travels by reference, and only its size takes time on the air. */
public interface Message {
  /** What a message is for. Metrics count by this. */
  enum Kind {
    /** A client asks for an item, or for a check of one. */
    REQUEST,
    /** An invalidation report that is meant for every client. */
    REPORT,
    /** Other word of updates, for some nodes only, and the checks that stand in for it. */
    INVALIDATION,
    /** The content of an item. */
    DATA,
    /** Anything else. */
    CONTROL
  }

  /** Its length in bytes, without the headers that the network adds. */
  int size();

  /** What it is for. */
  default Kind kind() {
    return Kind.CONTROL;
  }

  /** Erasure-coded frames to add. Any frames then do, if as many arrive as the message fills. */
  default int repairFrames() {
    return 0;
  }
}
