package greedy;

import consens.param.Model;
import consens.param.Parameter;
import consens.param.Plugin;
import consens.param.Settings;
import consens.routing.Router;
import consens.routing.RouterHost;
import consens.routing.RoutingModel;
import java.util.List;
import java.util.function.Function;

/** Declares the router, and offers it to the simulator. */
public final class Greedy implements Plugin, RoutingModel {
  static final Parameter<Long> INTERVAL =
      Parameter.time("greedy.beacon-interval", "1s", "10ms", "Mean time between a node's beacons.");

  @Override
  public List<Model> models() {
    return List.of(this);
  }

  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public String summary() {
    return "Each hop goes to the neighbour that is nearest to the destination";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(INTERVAL);
  }

  @Override
  public Function<RouterHost, Router> configure(Settings settings) {
    long interval = settings.get(INTERVAL);
    return host -> new GreedyRouter(host, interval);
  }
}
