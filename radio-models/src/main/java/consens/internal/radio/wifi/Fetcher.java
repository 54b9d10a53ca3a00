package consens.internal.radio.wifi;

import consens.internal.radio.energy.EnergyMeters;
import consens.internal.stack.field.Nearby;
import consens.internal.stack.field.SpatialGrid;
import consens.internal.stack.kernel.Outlook;
import consens.internal.stack.world.World;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.List;

/**
 * Reads what the next frames will need, in a network too large for the processor's cache. Memory
 * serves these reads together, and would serve the work's own one by one. Each loop reads what the
 * one before has found, and no result means anything.
 */
final class Fetcher {
  private final World world;
  private final Sensing sensing;
  private final EnergyMeters meters;
  private final SpatialGrid grid;
  private final SpatialGrid inRange;
  private final Hearers.Finder finder;
  private final Phy[] radios;
  private final Nearby found = new Nearby();
  private final IntArrayList places = new IntArrayList();
  private final IntArrayList runs = new IntArrayList();
  private final IntArrayList nodes = new IntArrayList();
  private final ObjectArrayList<Signal> ending = new ObjectArrayList<>();

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  Fetcher(Medium medium, SpatialGrid grid, Phy[] radios, Hearers.Finder finder) {
    this.grid = grid;
    this.radios = radios;
    this.finder = finder;
    world = medium.world;
    sensing = medium.sensing;
    meters = medium.meters;
    inRange = world.field().isStill() ? SpatialGrid.of(world.field(), medium.wifi.range()) : grid;
    world.scheduler().onOutlook(this::onOutlook);
  }

  void beforeSpreading(Hearers hearers) {
    long sum = 0;
    for (int i = 0; i < hearers.count; i += 2) {
      sum += sensing.onsets(hearers.codes[i] >> 1);
    }
    fetched = sum;
  }

  private void onOutlook(Outlook outlook) {
    places.clear();
    nodes.clear();
    long sum = aroundSenders(outlook.nodes());
    int starting = places.size();
    sum += endingSignals(outlook.actions());
    fetched = sum + radios(starting);
  }

  /** Notes the senders, and the radios that are likely to lock on them. */
  private long aroundSenders(IntArrayList senders) {
    long sum = 0;
    for (int i = 0; i < senders.size(); i++) {
      places.add(grid.placeOf(senders.getInt(i)));
    }
    sum += finder.remembers() ? remembered(senders) : nearby(senders);
    for (int i = 0; i < places.size(); i++) {
      nodes.add(grid.nodeAt(places.getInt(i)));
    }
    return sum;
  }

  private long remembered(IntArrayList senders) {
    long sum = 0;
    for (int i = 0; i < senders.size(); i++) {
      Hearers known = finder.known(senders.getInt(i));
      sum += known == null ? 0 : known.fetch();
    }
    for (int i = 0; i < senders.size(); i++) {
      Hearers known = finder.known(senders.getInt(i));
      for (int near = 0;
          known != null && near < known.count && (known.codes[near] & 1) == 1;
          near++) {
        places.add(known.codes[near] >> 1);
      }
    }
    return sum;
  }

  private long nearby(IntArrayList senders) {
    long sum = 0;
    for (int i = 0; i < places.size(); i++) {
      sum += Double.doubleToRawLongBits(grid.x(places.getInt(i)));
    }
    runs.clear();
    finder.grid.findRuns(places, runs);
    // A first read in each page of memory is the slow one, so those go together.
    for (int run = 0; run < runs.size(); run += 2) {
      int place = Math.min(radios.length - 1, runs.getInt(run));
      sum += sensing.onsets(place) + Double.doubleToRawLongBits(grid.x(place));
    }
    for (int run = 0; run < runs.size(); run += 2) {
      sum += run(runs.getInt(run), runs.getInt(run + 1));
    }
    for (int i = 0; i < senders.size() && !runs.isEmpty(); i++) {
      inRange.search(senders.getInt(i), found);
      for (int near = 0; near < found.count(); near++) {
        places.add(found.place(near));
      }
    }
    return sum;
  }

  private long run(int first, int end) {
    if (first == end) {
      return 0;
    }
    long sum =
        (long) grid.nodeAt(first)
            + grid.nodeAt(end - 1)
            + (radios[first] == radios[end - 1] ? 1 : 0);
    for (int place = first; place < end; place += 2) {
      sum += sensing.onsets(place) + Double.doubleToRawLongBits(grid.x(place));
    }
    return sum + sensing.changedAt(end - 1) + Double.doubleToRawLongBits(grid.y(end - 1));
  }

  private long endingSignals(List<Runnable> actions) {
    long sum = 0;
    ending.clear();
    for (int i = 0; i < actions.size(); i++) {
      if (actions.get(i) instanceof Signal signal) {
        ending.add(signal);
        sum += signal.fetch();
      }
    }
    for (int s = 0; s < ending.size(); s++) {
      Signal signal = ending.get(s);
      for (int i = 0; i < signal.faint; i += 6) {
        sum += sensing.onsets(signal.faintPlaces[i]);
      }
    }
    for (int s = 0; s < ending.size(); s++) {
      Signal signal = ending.get(s);
      places.add(signal.senderPlace);
      nodes.add(signal.senderNode);
      places.addElements(places.size(), signal.places, 0, signal.count);
      nodes.addElements(nodes.size(), signal.nodes, 0, signal.count);
      for (int i = 0; i < signal.faint; i++) {
        sum += sensing.onsets(signal.faintPlaces[i]);
      }
    }
    return sum;
  }

  /** Those from some index on are to receive. */
  private long radios(int firstReceiving) {
    long sum = 0;
    for (int i = 0; i < nodes.size(); i++) {
      sum += meters.fetch(nodes.getInt(i)) + sensing.onsets(places.getInt(i));
    }
    for (int i = firstReceiving; i < nodes.size(); i++) {
      sum +=
          Double.doubleToRawLongBits(world.field().x(nodes.getInt(i)))
              + world.switchboard().fetch(nodes.getInt(i));
    }
    for (int i = 0; i < places.size(); i++) {
      sum += radios[places.getInt(i)].fetch();
    }
    // Asking for its class is the one way to touch a MAC.
    Class<?> usual = radios[0].mac().getClass();
    for (int i = 0; i < places.size(); i++) {
      Phy radio = radios[places.getInt(i)];
      sum += radio.seat().id() + (radio.mac().getClass() == usual ? 1 : 0);
    }
    for (int s = 0; s < ending.size(); s++) {
      sum += ending.get(s).frame().size();
    }
    return sum;
  }
}
