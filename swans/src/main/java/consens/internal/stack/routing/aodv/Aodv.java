package consens.internal.stack.routing.aodv;

import consens.param.Parameter;
import consens.param.Settings;
import consens.routing.Router;
import consens.routing.RouterHost;
import consens.routing.RoutingModel;
import java.util.List;
import java.util.function.Function;

/** Ad hoc on-demand distance vector routing, after RFC 3561. */
public final class Aodv implements RoutingModel {
  @Override
  public String name() {
    return "aodv";
  }

  @Override
  public String summary() {
    return "AODV (RFC 3561): floods a request for a route when one is needed";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return AodvSettings.PARAMETERS;
  }

  @Override
  public Function<RouterHost, Router> configure(Settings settings) {
    AodvSettings aodv = AodvSettings.of(settings);
    return host -> new AodvNode(host, aodv);
  }
}
