package consens.internal.stack.routing.simple;

import consens.routing.Datagram;
import consens.routing.Router;
import consens.routing.RouterHost;

/** No routing: every destination is taken to be a neighbour. */
public record DirectRouter(RouterHost host) implements Router {
  @Override
  public void route(Datagram datagram, int from) {
    host.forward(datagram, datagram.destination());
  }
}
