package consens.internal.stack.routing.olsr;

import consens.param.Parameter;
import consens.param.Settings;
import consens.routing.Router;
import consens.routing.RouterHost;
import consens.routing.RoutingModel;
import java.util.List;
import java.util.function.Function;

/** Optimized link state routing, after RFC 3626. */
public final class Olsr implements RoutingModel {
  @Override
  public String name() {
    return "olsr";
  }

  @Override
  public String summary() {
    return "OLSR (RFC 3626): every node keeps routes to all others, from periodic hellos and"
        + " topology floods";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return OlsrSettings.PARAMETERS;
  }

  @Override
  public Function<RouterHost, Router> configure(Settings settings) {
    OlsrSettings olsr = OlsrSettings.of(settings);
    return host -> new OlsrNode(host, olsr);
  }
}
