package consens.internal.caching.support;

import consens.internal.stack.cells.Agents;
import consens.net.PortListener;
import consens.protocol.Host;
import consens.protocol.Protocol;

/** A protocol with parts that run on the agents of location management. */
public interface AgentProtocol extends Protocol {
  /** What all its parts run on. */
  interface AgentHost extends Host {
    /** The location management. */
    Agents agents();

    /** How many vehicles there can be. */
    int vehicles();
  }

  /** Makes the part on a gateway foreign agent. */
  PortListener regional(AgentHost host);

  /** Makes the part on the home agent. */
  PortListener home(AgentHost host);
}
