package consens.net;

import consens.kernel.Time;
import java.util.List;
import java.util.OptionalInt;

/**
 * The location management of a network of many cells, as its own nodes know it. The simulator
 * implements it.
 */
public interface Agents {
  /** How many mobile nodes there can be. */
  int vehicles();

  /** The address of the home agent. */
  int home();

  /** The addresses of the gateway foreign agents, one for each region. */
  List<Integer> regionals();

  /** For a vehicle: the agent of the region that it is in, or was in last. */
  int regionalOf(int vehicle);

  /** For the home agent: the agent with which a vehicle is registered, if any. */
  OptionalInt registeredWith(int vehicle);

  /**
   * For a regional agent: since when the home agent has had a vehicle there, or {@link Time#NEVER}.
   */
  long visitingSince(int regional, int vehicle);

  /**
   * The longest that an urgent message of this size takes from the server, by home, to a region.
   */
  long reportDelay(int bytes);
}
