package consens.protocol;

import consens.net.PortListener;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A protocol with the settings of one group of nodes. Runs on several threads share it, so state
 * belongs in the clients and sources that it makes. Their constructors may start timers but not
 * send.
 */
public interface Protocol {
  /** What its answers are held to. */
  Guarantee guarantee();

  /** The share of answers that it aims to keep fresh at a time, if any. The report draws it. */
  default OptionalDouble targetAt(long time) {
    return OptionalDouble.empty();
  }

  /** Makes the client of one node. */
  Client client(Host host);

  /**
   * Makes the source on a node that writes items. If that node has a client, both get its messages.
   */
  Source source(Host host, Store store);

  /**
   * Makes the part on the home agent or a regional one, if it has any. Only a network of many cells
   * has {@linkplain Host#agents agents}.
   */
  default Optional<PortListener> agent(Host host) {
    return Optional.empty();
  }
}
