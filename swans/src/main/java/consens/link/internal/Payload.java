package consens.link.internal;

/** What a link frame carries. */
public interface Payload {
  /** Its length, without the link's own headers. */
  int bytes();
}
