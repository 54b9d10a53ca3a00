package consens.net.internal;

import consens.field.Area;
import consens.field.Leg;
import consens.field.Mobility;
import consens.field.Movement;
import consens.field.internal.Field;
import consens.kernel.Scheduler;
import consens.kernel.Time;
import consens.random.RandomStreams;

/**
 * What all the models of one run share.
 *
 * @param nodes the number of mobile nodes. A station, if there is one, comes after them.
 */
public record World(
    Scheduler scheduler,
    RandomStreams random,
    int nodes,
    Field field,
    Presence presence,
    NetworkEvents events,
    Switchboard switchboard) {

  /** Sets the nodes moving, around a base station or gateway at the centre if one is asked for. */
  public static World create(RandomStreams random, Mobility mobility, boolean withStation) {
    Scheduler scheduler = new Scheduler();
    int nodes = mobility.nodes();
    int size = withStation ? nodes + 1 : nodes;
    Area area = mobility.area();
    Movement movement = mobility.start(random);
    Leg centre = Leg.pause(area.centreX(), area.centreY(), Time.NEVER);
    Presence presence = new Presence(size);
    Movement withPresence =
        (node, now) -> {
          Leg leg = node < nodes ? movement.nextLeg(node, now) : centre;
          if (leg.end() > now && leg.present() == presence.has(node, Presence.Outage.ABSENT)) {
            presence.set(node, Presence.Outage.ABSENT, !leg.present());
          }
          return leg;
        };
    Field field = new Field(scheduler, area, size, withPresence);
    NetworkEvents events = new NetworkEvents();
    return new World(
        scheduler, random, nodes, field, presence, events, new Switchboard(size, events));
  }

  /** The address of the base station or gateway. */
  public int station() {
    return nodes;
  }

  /** The number of addresses, with the station's. */
  public int size() {
    return field.size();
  }

  public long now() {
    return scheduler.now();
  }

  /** Gives up on a packet that has not left its source. */
  public void dropAtSource(Packet packet, Drop cause) {
    events.onDrop(packet.source(), cause);
    scheduler.after(0, packet::announceEnd);
  }
}
