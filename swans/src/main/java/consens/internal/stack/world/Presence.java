package consens.internal.stack.world;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** Which nodes are in use, and which are on the air. */
public final class Presence {
  /** Why a node is off the air. */
  public enum Outage {
    /** Out of reach, while its user goes on asking. */
    DISCONNECTED(1),
    /** Switched off together with its user. */
    ASLEEP(2),
    /** Its user goes on asking, and gets no answer. */
    OUT_OF_BATTERY(4),
    /** Not in the area: a trace has it yet to enter, or gone. */
    ABSENT(8);

    private final int bit;

    Outage(int bit) {
      this.bit = bit;
    }
  }

  private final int[] outages;
  private final int[] departures;
  private final List<IntConsumer> listeners = new ArrayList<>();
  private final BitSet keptAwake = new BitSet(0);
  private int offAir;

  Presence(int size) {
    outages = new int[size];
    departures = new int[size];
  }

  public boolean isOnAir(int node) {
    return offAir == 0 || outages[node] == 0;
  }

  /** Whether the node has a user who asks. */
  public boolean isInUse(int node) {
    return !has(node, Outage.ASLEEP) && !has(node, Outage.ABSENT);
  }

  /** Says that a real program on a node may be sent to at any time. */
  public void keepAwake(int node) {
    keptAwake.set(node);
  }

  public boolean isKeptAwake(int node) {
    return keptAwake.get(node);
  }

  public boolean isEveryoneOnAir() {
    return offAir == 0;
  }

  public boolean has(int node, Outage outage) {
    return offAir > 0 && (outages[node] & outage.bit) != 0;
  }

  /** How often the node has gone off the air. */
  public int departures(int node) {
    return departures[node];
  }

  /** Calls back whenever one of a node's outages begins or ends. */
  public void onChange(IntConsumer listener) {
    listeners.add(listener);
  }

  /** Begins or ends an outage. */
  public void set(int node, Outage outage, boolean inForce) {
    boolean wasOnAir = outages[node] == 0;
    outages[node] = inForce ? outages[node] | outage.bit : outages[node] & ~outage.bit;
    if (wasOnAir && outages[node] != 0) {
      departures[node]++;
      offAir++;
    } else if (!wasOnAir && outages[node] == 0) {
      offAir--;
    }
    listeners.forEach(listener -> listener.accept(node));
  }
}
