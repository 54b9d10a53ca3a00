package consens.mac;

/** What the network layer wants carried over one hop. The simulator implements it. */
public interface Payload {
  /** The neighbour that it is for, or {@link Frame#EVERYONE}. */
  int nextHop();

  /** Its length in bytes, without the MAC's headers. */
  int size();
}
