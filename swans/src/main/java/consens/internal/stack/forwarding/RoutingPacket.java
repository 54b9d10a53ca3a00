package consens.internal.stack.forwarding;

import consens.internal.stack.packets.Sized;
import consens.routing.RoutingMessage;

/** A router's message with its IP and UDP headers. */
public record RoutingPacket(RoutingMessage message) implements Sized {
  @Override
  public int bytes() {
    return IpDatagram.HEADERS + message.size();
  }
}
