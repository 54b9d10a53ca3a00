package consens.internal.stack.routing;

import consens.internal.stack.world.World;
import consens.kernel.Timer;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;

/** Hello messages, and the watch on neighbours that send them (RFC 3561, 6.9). */
final class Hellos {
  private final World world;
  private final AodvSettings settings;
  private final AodvNode node;
  private final Timer tick;
  private final Int2ObjectOpenHashMap<Watch> watches = new Int2ObjectOpenHashMap<>();
  private long activeUntil;
  private long quietFrom;

  Hellos(World world, AodvSettings settings, AodvNode node) {
    this.world = world;
    this.settings = settings;
    this.node = node;
    tick = world.scheduler().timer(this::onTick);
  }

  /** Only a node that is part of an active route says hello. */
  void onDataCarried() {
    activeUntil = world.now() + settings.activeRouteTimeout();
    if (!tick.isPending()) {
      tick.startAt(Math.max(world.now(), quietFrom));
    }
  }

  /** Any broadcast does a hello's job for one interval. */
  void onBroadcast() {
    quietFrom = world.now() + settings.helloInterval();
  }

  void onHeard(int neighbour, boolean isHello) {
    Watch watch =
        isHello
            ? watches.computeIfAbsent(neighbour, (int key) -> new Watch(key))
            : watches.get(neighbour);
    if (watch != null) {
      watch.lastHello = isHello ? world.now() : watch.lastHello;
      // Half an interval more, so that a hello which is only jittered does not count as lost.
      watch.silence.startAfter(
          AodvSettings.ALLOWED_HELLO_LOSS * settings.helloInterval()
              + settings.helloInterval() / 2);
    }
  }

  private void onTick() {
    if (world.now() < activeUntil && world.presence().isOnAir(node.id)) {
      if (world.now() >= quietFrom) {
        node.sendHello();
      }
      tick.startAt(quietFrom);
    }
  }

  private final class Watch {
    private final int neighbour;
    private final Timer silence = world.scheduler().timer(this::onSilence);
    private long lastHello;

    Watch(int neighbour) {
      this.neighbour = neighbour;
    }

    private void onSilence() {
      watches.remove(neighbour);
      if (world.now() - lastHello <= settings.deletePeriod()) {
        node.onLinkFailure(neighbour, List.of());
      }
    }
  }
}
