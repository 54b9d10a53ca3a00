package consens.internal.stack.world;

import consens.internal.stack.packets.Arrival;
import consens.internal.stack.packets.LostFrames;
import consens.internal.stack.packets.RealPacket;
import consens.net.Message;
import consens.net.PortListener;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Hands arriving messages to the protocols that run on each node. */
public final class Switchboard implements Deliveries {
  private static final PortListener[] NOBODY = {};

  private final NetworkEvents events;
  private final PortListener[][] listeners;

  /** Each node's only listener, if it has just one. Its list is then empty. */
  private final @Nullable PortListener[] only;

  /** What fetching compares with: asking for its class is the one way to touch a protocol. */
  private Class<?> usual = PortListener.class;

  /** Keeps the compiler from dropping the reads that only fetch. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  private final IntArrayList unabsorbed = new IntArrayList();
  private byte[] arrived = {};
  private @Nullable Absorber absorber;
  private boolean anyHasSeveral;

  Switchboard(int size, NetworkEvents events) {
    this.events = events;
    listeners = new PortListener[size][];
    Arrays.fill(listeners, NOBODY);
    only = new PortListener[size];
  }

  /** Adds a protocol to a node. */
  public void attach(int node, PortListener listener) {
    if (only[node] == null && listeners[node].length == 0) {
      only[node] = listener;
      usual = listener.getClass();
      return;
    }
    PortListener[] before = listenersOf(node);
    listeners[node] = Arrays.copyOf(before, before.length + 1);
    listeners[node][before.length] = listener;
    only[node] = null;
    anyHasSeveral = true;
  }

  /** It is offered broadcasts as long as no node has several protocols, and nobody traces. */
  public void absorbWith(Absorber first) {
    absorber = first;
  }

  @Override
  public IntArrayList absorb(Arrival arrival, IntArrayList nodes, LostFrames lost) {
    if (absorber == null || anyHasSeveral || events.wantsDeliveriesOf(Message.Kind.DATA)) {
      return nodes;
    }
    arrived = arrived.length < nodes.size() ? new byte[only.length] : arrived;
    if (lost.isEmpty()) {
      Arrays.fill(arrived, 0, nodes.size(), Absorber.WHOLE);
    } else {
      weigh(arrival, nodes, lost);
    }
    unabsorbed.clear();
    absorber.absorb(arrival.message(), nodes, arrived, unabsorbed);
    if (events.wantsDeliveriesOf(arrival.kind())) {
      announceAbsorbed(arrival.complete(1), nodes);
    }
    return unabsorbed;
  }

  private void weigh(Arrival arrival, IntArrayList nodes, LostFrames lost) {
    int frames = arrival.frames();
    int spare = arrival.message().repairFrames();
    for (int i = 0; i < nodes.size(); i++) {
      int missing = arrival.countLost(lost, nodes.getInt(i));
      // Signs stand in for branches that the processor would guess wrong.
      arrived[i] = (byte) (((missing - frames) >>> 31) + ((missing - spare - 1) >>> 31));
    }
  }

  private void announceAbsorbed(Arrival whole, IntArrayList nodes) {
    int skipped = 0;
    for (int i = 0; i < nodes.size(); i++) {
      if (skipped < unabsorbed.size() && unabsorbed.getInt(skipped) == nodes.getInt(i)) {
        skipped++;
      } else if (arrived[i] == Absorber.WHOLE) {
        events.announce(nodes.getInt(i), whole);
      }
    }
  }

  private PortListener[] listenersOf(int node) {
    PortListener sole = only[node];
    return sole == null ? listeners[node] : new PortListener[] {sole};
  }

  @Override
  public void deliver(int node, Arrival arrival) {
    events.announce(node, arrival);
    hand(node, arrival);
  }

  /** Brings a node's entry into the processor's cache. The result means nothing. */
  public int fetch(int node) {
    return only[node] == null ? 0 : 1;
  }

  /** The same for the protocols of some nodes. Memory serves these reads together. */
  public void fetch(IntArrayList nodes, int from, int to) {
    for (int i = from; i < to; i++) {
      PortListener sole = only[nodes.getInt(i)];
      fetched += sole != null && sole.getClass() != usual ? 1 : 0;
    }
  }

  /** Gives a message to a node's protocols without announcing it. */
  void hand(int node, Arrival arrival) {
    if (arrival.message() instanceof RealPacket real) {
      if (arrival.isWhole()) {
        real.receiver().onArrival(node, real, arrival.hops());
      }
      return;
    }
    PortListener sole = only[node];
    if (sole != null) {
      hand(sole, arrival);
      return;
    }
    for (PortListener listener : listeners[node]) {
      hand(listener, arrival);
    }
  }

  private static void hand(PortListener listener, Arrival arrival) {
    if (arrival.isWhole()) {
      listener.onMessage(arrival);
    } else if (arrival.framesReceived() > 0) {
      listener.onPartial(arrival);
    }
  }

  @Override
  public void overhear(int node, Arrival arrival) {
    if (arrival.message() instanceof RealPacket) {
      return;
    }
    for (PortListener listener : listenersOf(node)) {
      listener.onOverheard(arrival);
    }
  }

  /** Tells a node that it has a new station. */
  public void announceHandoff(int node) {
    for (PortListener listener : listenersOf(node)) {
      listener.onHandoff();
    }
  }
}
