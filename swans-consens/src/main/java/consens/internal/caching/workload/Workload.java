package consens.internal.caching.workload;

import consens.internal.stack.param.NodeGroups;
import consens.internal.stack.world.World;
import consens.param.Parameter;
import consens.param.Settings;
import consens.protocol.Client;
import consens.protocol.Source;
import consens.protocol.Store;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** The queries and updates of an experiment's point. They do not depend on protocol or channel. */
public final class Workload {
  public static final Parameter<Long> TIMEOUT = Demand.TIMEOUT;
  public static final List<Parameter<?>> PARAMETERS =
      Stream.of(Items.PARAMETERS, Demand.PARAMETERS, Updates.PARAMETERS)
          .flatMap(List::stream)
          .toList();

  /** Updates a source's items by hand. */
  public interface Editor {
    /** Writes a version of some length, or of the same as before. */
    void update(int item, OptionalInt size);
  }

  private final Items items;
  private final Updates updates;
  private final NodeGroups<Demand> demands;

  /** Reads and checks the settings. */
  public Workload(NodeGroups<Settings> settings, int nodes) {
    items = new Items(settings.others(), nodes);
    updates = Updates.of(settings.others());
    demands = settings.map(Demand::of);
  }

  public boolean hasServer() {
    return items.onServer();
  }

  public int items() {
    return items.count();
  }

  /** The address of an item's source. */
  public int sourceOf(World world, int item) {
    Objects.checkIndex(item, items.count());
    return items.onServer() ? world.station() : item;
  }

  /** Starts the updates at a source. The result updates one of its items by hand. */
  public Editor startSource(
      World world, int node, Function<Store, Source> install, WorkloadListener listener) {
    Writer writer = new Writer(world, node, items, listener);
    writer.reportTo(install.apply(writer));
    updates.start(world, node, writer, items.updates());
    return (item, size) ->
        writer.update(item - writer.item(0), size.orElse(writer.current(item).size()));
  }

  /** Starts the queries at a node. The result issues one by hand. */
  public IntConsumer startUser(World world, int node, Client client, WorkloadListener listener) {
    IntSupplier nextItem = items.queriesOf(node, world.random().stream(node, "queried items"));
    User user = new User(world, node, demands.of(node), nextItem, client, listener);
    if (items.hasSomethingToRead()) {
      user.scheduleNext();
    }
    return user::issue;
  }
}
