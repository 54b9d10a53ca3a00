package consens.internal.mobility.driving;

import consens.internal.mobility.roads.Lane;
import consens.internal.mobility.roads.Turn;
import consens.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The turns that one vehicle will take, planned as far as its driver looks ahead. */
final class Itinerary {
  private static final int DESTINATION_TRIES = 8;

  private final Routes routes;
  private final RandomStream random;
  private final List<Turn> planned = new ArrayList<>();
  private @Nullable Lane destination;

  /** The lane with which the plan ends. */
  private Lane last;

  Itinerary(Routes routes, RandomStream random, Lane lane) {
    this.routes = routes;
    this.random = random;
    last = lane;
  }

  /** A coming turn, counting from 0, or null beyond an exit of an open map. */
  @Nullable Turn turn(int index) {
    while (planned.size() <= index) {
      Turn next = choose();
      if (next == null) {
        return null;
      }
      plan(next);
    }
    return planned.get(index);
  }

  Turn take() {
    return planned.remove(0);
  }

  /** Forgets the trip, and begins another. */
  void restart(Lane lane) {
    planned.clear();
    destination = null;
    last = lane;
  }

  /** Begins another trip with any turn, as a driver does who is stuck. */
  void detour(Lane lane) {
    restart(lane);
    if (!routes.turnsFrom(lane).isEmpty()) {
      plan(any(routes.turnsFrom(lane)));
    }
  }

  /** A lane at which to come back into the map. */
  Lane anyEntry() {
    return any(routes.entries());
  }

  private void plan(Turn turn) {
    planned.add(turn);
    last = turn.to();
  }

  private @Nullable Turn choose() {
    boolean arrived = destination != null && destination.id() == last.id();
    if (routes.turnsFrom(last).isEmpty() || (arrived && routes.isOpen())) {
      return null;
    }
    Turn turn = destination == null || arrived ? null : routes.toward(destination, last);
    for (int i = 0; turn == null && i < DESTINATION_TRIES; i++) {
      destination = any(routes.destinations(last));
      turn = routes.toward(destination, last);
    }
    return turn != null ? turn : any(routes.turnsFrom(last));
  }

  private <T> T any(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
