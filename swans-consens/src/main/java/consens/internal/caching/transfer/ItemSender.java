package consens.internal.caching.transfer;

import consens.net.Message;
import consens.net.Priority;
import consens.protocol.Host;
import consens.protocol.Store;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * A source's queue of items to send. Each address has one packet at the port at a time, and holds
 * an item at most once until that item's packet begins.
 */
public final class ItemSender {
  private final Host host;
  private final Store store;
  private final ErasureCode code;
  private final Int2ObjectLinkedOpenHashMap<Lane> lanes = new Int2ObjectLinkedOpenHashMap<>();

  private static final class Lane {
    final Int2ObjectOpenHashMap<ItemData> notBegun = new Int2ObjectOpenHashMap<>(2);
    final List<ItemData> held = new ArrayList<>();
    final ArrayDeque<List<ItemData>> ready = new ArrayDeque<>(2);
    List<ItemData> atPort = List.of();
    int unfinished;
  }

  /** An empty queue. Pass it the source's {@code onSendStart} and {@code onSendEnd}. */
  public ItemSender(Host host, Store store, ErasureCode code) {
    this.host = host;
    this.store = store;
    this.code = code;
  }

  /** Holds an item until the next release. The requester reports that it loses so many frames. */
  public void hold(int address, int item, double loss) {
    Lane lane = lanes.computeIfAbsent(address, key -> new Lane());
    ItemData data = lane.notBegun.get(item);
    if (data == null) {
      data = new ItemData(address, store.current(item), host.now());
      lane.notBegun.put(item, data);
      lane.held.add(data);
    }
    data.worstLoss = Math.max(data.worstLoss, loss);
  }

  /** Sends an item as a packet of its own, as soon as the channel is free. */
  public void send(int address, int item, double loss) {
    hold(address, item, loss);
    release(lanes.get(address), true);
  }

  /** Lets the held items go, in the order requested: each in its own packet, or all in one. */
  public void release(boolean separately) {
    lanes.values().forEach(lane -> release(lane, separately));
  }

  /** The items that are held, queued or on the air. */
  public IntSet unsent() {
    IntSet items = new IntOpenHashSet();
    for (Lane lane : lanes.values()) {
      items.addAll(lane.notBegun.keySet());
      lane.atPort.forEach(data -> items.add(data.item()));
    }
    return items;
  }

  /** Whether a copy that is current as of some time is on the air to an address. */
  public boolean isOnAir(int address, int item, long asOf) {
    Lane lane = lanes.get(address);
    return lane != null
        && lane.atPort.stream().anyMatch(data -> data.item() == item && data.currentAsOf() >= asOf);
  }

  /** Fixes the version of an item whose packet begins. */
  public void onSendStart(Message message) {
    if (message instanceof ItemData data) {
      Lane lane = lanes.get(data.address);
      lane.notBegun.remove(data.item());
      int repair = code.repairFrames(host.port().framesFor(data.size()), data.worstLoss);
      data.fix(store.current(data.item()), host.now(), repair, !lane.ready.isEmpty());
    }
  }

  /** Hands the next packet to the port. */
  public void onSendEnd(Message message) {
    if (message instanceof ItemData data) {
      Lane lane = lanes.get(data.address);
      // A packet can be dropped before it begins.
      lane.notBegun.remove(data.item(), data);
      if (--lane.unfinished == 0) {
        lane.atPort = List.of();
        sendNext(lane);
        if (lane.unfinished == 0 && lane.held.isEmpty()) {
          lanes.remove(data.address);
        }
      }
    }
  }

  private void release(Lane lane, boolean separately) {
    if (separately) {
      lane.held.forEach(data -> lane.ready.add(List.of(data)));
    } else if (!lane.held.isEmpty()) {
      lane.ready.add(List.copyOf(lane.held));
    }
    lane.held.clear();
    sendNext(lane);
  }

  private void sendNext(Lane lane) {
    if (lane.unfinished == 0 && !lane.ready.isEmpty()) {
      lane.atPort = lane.ready.remove();
      lane.unfinished = lane.atPort.size();
      host.port().send(lane.atPort.get(0).address, lane.atPort, Priority.NORMAL);
    }
  }
}
