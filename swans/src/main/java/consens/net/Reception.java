package consens.net;

/** A message as one node received it. */
public interface Reception {
  /** The message. */
  Message message();

  /** The node that first sent it. */
  int sender();

  /** How many hops it took. */
  int hops();

  /** How many frames were sent, with any repair frames. */
  int frames();

  /** How many of them arrived. */
  int framesReceived();

  /** Whether a frame arrived, counting from 0. */
  boolean hasFrame(int index);
}
