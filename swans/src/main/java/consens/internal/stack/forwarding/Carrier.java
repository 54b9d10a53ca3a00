package consens.internal.stack.forwarding;

import consens.internal.stack.transport.Transport;

/** Moves datagrams from end to end, for the {@link Transport}. */
public interface Carrier {
  /** The layer above. */
  interface Receiver {
    /** A datagram has reached a node: one that it is meant for, or a relay. */
    void onDatagram(int node, IpDatagram datagram);
  }

  /** Names the layer above. */
  void serve(Receiver receiver);

  /** The bytes that it adds to each datagram. */
  int headers();

  /** Takes a datagram at its source. */
  void send(IpDatagram datagram);

  /** How long a source should wait after one frame of a long message has left. */
  long spacing(IpDatagram sent);
}
