package consens.internal.stack.packets;

/** A frame, or what one carries. */
public interface Sized {
  /** Its length, without the headers of the layers below. */
  int bytes();
}
