package consens.net;

/** The order in which a node's packets leave it. */
public enum Priority {
  /** Overtakes normal packets at the next frame boundary. */
  URGENT,
  /** First come, first served. */
  NORMAL
}
