package consens.internal.stack.node;

import consens.field.Point;
import consens.internal.stack.network.Network;
import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.packets.Receipt;
import consens.internal.stack.world.World;
import consens.kernel.Clock;
import consens.kernel.Timer;
import consens.net.Message;
import consens.net.Node;
import consens.net.Port;
import consens.net.PortListener;
import consens.net.Priority;
import consens.random.RandomStream;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins one protocol instance to its node and the network. */
public final class Endpoint implements Node, Port, Clock {
  private final World world;
  private final Network network;
  private final int id;
  private final RandomStream random;
  private @Nullable PortListener listener;
  private boolean tracked;

  private Endpoint(World world, Network network, int id, String role) {
    this.world = world;
    this.network = network;
    this.id = id;
    random = world.random().stream(id, role);
  }

  /** Starts a protocol on a node. Its role, such as "client", names its random stream. */
  public static <L extends PortListener> L install(
      World world, Network network, int id, String role, Function<Node, L> protocol) {
    Endpoint endpoint = new Endpoint(world, network, id, role);
    L listener = protocol.apply(endpoint);
    endpoint.listener = listener;
    world.switchboard().attach(id, listener);
    return listener;
  }

  /** The same for an application, whose packets each get a receipt. */
  static void installTracked(
      World world, Network network, int id, String role, Function<Node, PortListener> application) {
    install(
        world,
        network,
        id,
        role,
        node -> {
          ((Endpoint) node).tracked = true;
          return application.apply(node);
        });
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public Clock clock() {
    return world.isLarge() ? this : world.scheduler();
  }

  @Override
  public long now() {
    return world.now();
  }

  /** It bears the node's name, so that the radio can fetch ahead. */
  @Override
  public Timer timer(Runnable action) {
    return world.scheduler().timerOf(id, action);
  }

  @Override
  public void after(long delay, Runnable action) {
    world.scheduler().after(delay, action);
  }

  @Override
  public RandomStream random() {
    return random;
  }

  @Override
  public Port port() {
    return this;
  }

  @Override
  public double battery() {
    return network.battery(id);
  }

  @Override
  public int linkChanges() {
    return network.brokenLinks(id) + world.presence().departures(id);
  }

  @Override
  public OptionalInt station() {
    return network.stationOf(id);
  }

  @Override
  public Point position() {
    return world.field().position(id);
  }

  @Override
  public List<Integer> neighbours() {
    IntArrayList found = new IntArrayList();
    network.connectivity().findNeighbours(id, found);
    return found;
  }

  @Override
  public void dozeUntil(long time) {
    dozeUntil(world, network, id, time);
  }

  /** The same for any node. */
  public static void dozeUntil(World world, Network network, int id, long time) {
    if (!world.presence().isKeptAwake(id)) {
      network.dozeUntil(id, time);
    }
  }

  @Override
  public void send(int address, List<? extends Message> messages, Priority priority) {
    if (address != Packet.BROADCAST) {
      world.requireAddress(address);
    }
    if (messages.isEmpty() || address == id) {
      throw new IllegalArgumentException(
          "node " + id + " cannot send " + messages.size() + " messages to " + address);
    }
    submit(address, EVERYWHERE, List.copyOf(messages), priority);
  }

  @Override
  public void broadcast(int hopLimit, Message message, Priority priority) {
    if (hopLimit < 1) {
      throw new IllegalArgumentException("a hop limit of " + hopLimit + " reaches nobody");
    }
    submit(Packet.BROADCAST, hopLimit, List.of(message), priority);
  }

  @Override
  public int audienceOf(int node) {
    return network.audienceOf(node);
  }

  @Override
  public int framesFor(int bytes) {
    return network.framing().framesFor(bytes);
  }

  private void submit(
      int address, int hopLimit, List<? extends Message> messages, Priority priority) {
    if (listener == null) {
      throw new IllegalStateException("a protocol cannot send from its constructor: use a timer");
    }
    Packet packet =
        new Packet(
            id,
            address,
            hopLimit,
            priority,
            messages,
            world.now(),
            listener,
            tracked ? new Receipt() : null);
    world.events().onSend(packet);
    if (world.presence().isOnAir(id)) {
      network.send(packet);
    } else {
      world.dropAtSource(packet, Drop.OFF);
    }
  }
}
