package consens.net.internal;

/** A frame, or what one carries. */
public interface Payload {
  /** Its length, without the headers of the layers below. */
  int bytes();
}
