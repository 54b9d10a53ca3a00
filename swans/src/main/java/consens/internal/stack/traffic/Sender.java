package consens.internal.stack.traffic;

import consens.kernel.Time;
import consens.kernel.Timer;
import consens.net.ApplicationHost;
import consens.net.Message;
import consens.net.Node;
import consens.net.PortListener;
import consens.net.Priority;
import consens.net.Reception;

/** One node's generator. */
final class Sender implements PortListener {
  /** A saturated sender whose packet was dropped at once must let time pass. */
  private static final long PAUSE_AFTER_DROP = Time.MILLISECOND;

  private record Probe(int size) implements Message {}

  private final Traffic traffic;
  private final Node node;
  private final ApplicationHost host;
  private final Timer next;
  private long sentAt;

  Sender(Traffic traffic, ApplicationHost host) {
    this.traffic = traffic;
    this.host = host;
    node = host.node();
    next = node.clock().timer(this::send);
    long staggered = (long) Math.min((double) Time.NEVER, (double) traffic.stagger() * node.id());
    next.startAt(traffic.start() + staggered + node.random().timeUpTo(traffic.spread()));
  }

  private void send() {
    boolean inUse = host.isInUse();
    if (traffic.interval() > 0) {
      next.startAfter(
          Math.round(traffic.interval() * (1 + traffic.jitter() * node.random().uniform(-1, 1))));
    } else if (!inUse) {
      next.startAfter(PAUSE_AFTER_DROP);
    }
    if (!inUse) {
      return;
    }
    sentAt = node.clock().now();
    Probe probe = new Probe(traffic.payload());
    if (traffic.pattern() == Traffic.Flow.BROADCAST) {
      node.port().broadcast(1, probe, Priority.NORMAL);
    } else {
      node.port().send(traffic.destinationOf(node.id()), probe, Priority.NORMAL);
    }
  }

  @Override
  public void onSendEnd(Message message) {
    if (traffic.interval() == 0) {
      next.startAfter(node.clock().now() == sentAt ? PAUSE_AFTER_DROP : 0);
    }
  }

  @Override
  public void onMessage(Reception reception) {
    // The meter counts what arrives.
  }
}
