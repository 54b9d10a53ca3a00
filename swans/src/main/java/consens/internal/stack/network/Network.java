package consens.internal.stack.network;

import consens.internal.stack.metric.Measurements;
import consens.internal.stack.metric.Period;
import consens.internal.stack.packets.Framing;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.world.Switchboard;
import consens.net.Agents;
import consens.net.Node;
import consens.net.Port;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** What lies behind every {@link Port} of one run. It delivers through the {@link Switchboard}. */
public interface Network {
  /** Takes a packet. It announces the packet's end exactly once, and nothing before it returns. */
  void send(Packet packet);

  Framing framing();

  Connectivity connectivity();

  /** See {@link Port#audienceOf}. */
  int audienceOf(int node);

  /** See {@link Node#station}. */
  OptionalInt stationOf(int node);

  /** Links that the node has lost while it was on the air. */
  int brokenLinks(int node);

  /** See {@link Node#dozeUntil}. */
  void dozeUntil(int node, long time);

  /** See {@link Node#battery}. */
  double battery(int node);

  /** The joules that the node's radio has used since time 0. */
  double energyUsed(int node);

  /** For how long since time 0 the node has found the medium busy, if it senses it. */
  default OptionalLong busyTime(int node) {
    return OptionalLong.empty();
  }

  /** Whether a packet for one node reaches it even while it dozes. */
  default boolean pages() {
    return false;
  }

  /** Starts to measure a period. The result records the figures when the run has ended. */
  Consumer<Measurements> meter(Period period);

  /** The location management, if the network has any. */
  default Optional<Agents> agents() {
    return Optional.empty();
  }
}
