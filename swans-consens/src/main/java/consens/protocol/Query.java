package consens.protocol;

/** A read by a node's user, open until it is answered or times out. */
public interface Query {
  /** Where an answer came from. */
  enum Answer {
    /** The node's own cache, with no download asked for. */
    CACHED,
    /** The node's own cache, before the copy was validated. */
    OPPORTUNISTIC,
    /** The node's own cache, although the copy is known to be invalid. */
    LAZY,
    /** The item's source. */
    DOWNLOADED,
    /** Another node's cache. */
    REMOTE
  }

  /** What a query waits for. The results split its delay by this. */
  enum Wait {
    /** The next periodic report. */
    REPORT,
    /** Its request to leave the node. */
    UPLINK,
    /** Its turn at the node that will reply, or that reply. */
    QUEUE,
    /** The item, which is on its way. */
    TRANSFER,
    /** Anything, after a first attempt has failed. This reason stays to the end. */
    RETRY,
    /** Something that the protocol does not name. */
    OTHER
  }

  /** The item that is read. */
  int item();

  /** When the user asked, in nanoseconds. */
  long issuedAt();

  /** Whether it may still be answered. */
  boolean isOpen();

  /** Closes an open query with a version of its item. */
  void answer(Version version, Answer how);

  /** Says what the query has been waiting for since some time. It changes no outcome. */
  void waitFor(Wait reason, long since);

  /** Holds this query's answer to a guarantee of its own, in place of the protocol's. */
  void promise(Guarantee guarantee);
}
