package consens.internal.protocols.reports;

import consens.cache.Snoop;
import consens.internal.stack.world.Absorber;
import consens.net.Message;
import consens.net.Node;
import consens.transfer.ItemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The state that one server's clients need while they are idle, laid out together for speed. Each
 * joins with its first report, before which it neither dozes nor puts anything aside. None sees
 * another's part.
 */
final class Audience implements Absorber {
  private static final byte SNOOPS = 1;
  private static final byte LEARNS_LOSS = 2;
  private static final byte IDLE = 4;

  final Chronicle chronicle = new Chronicle();
  final Dozing dozing;
  private byte[] flags = {};

  Audience(ReportPlan plan) {
    dozing = new Dozing(plan);
  }

  void join(Node node, ReportProtocol protocol, Chronicle.Reader reader) {
    int id = node.id();
    boolean snoops = protocol.snoop() != Snoop.NONE;
    flags = id < flags.length ? flags : Arrays.copyOf(flags, 2 * id + 1);
    flags[id] = (byte) ((snoops ? SNOOPS : 0) | (protocol.learnsLoss() ? LEARNS_LOSS : 0));
    chronicle.join(id, reader);
    dozing.join(node, protocol.dozing(), snoops);
  }

  void setIdle(int node, boolean isIdle) {
    flags[node] = (byte) (isIdle ? flags[node] | IDLE : flags[node] & ~IDLE);
  }

  @Override
  public void absorb(Message message, IntArrayList nodes, byte[] arrived, IntArrayList others) {
    if (message instanceof ItemData data) {
      absorbItem(data, nodes, arrived, others);
    } else {
      absorbOther(message, nodes, arrived, others);
    }
  }

  private void absorbItem(ItemData data, IntArrayList nodes, byte[] arrived, IntArrayList others) {
    boolean isEntered = false;
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.getInt(i);
      if (!mayAbsorb(node)) {
        others.add(node);
        continue;
      }
      if ((flags[node] & SNOOPS) != 0) {
        if (!isEntered) {
          chronicle.enter(data);
          isEntered = true;
        }
        chronicle.mark(node, arrived[i] / WHOLE);
      }
      if (arrived[i] != NOTHING) {
        dozing.afterItem(node, data, false);
      }
    }
  }

  private void absorbOther(
      Message message, IntArrayList nodes, byte[] arrived, IntArrayList others) {
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.getInt(i);
      if (!(message instanceof Report report) || !mayAbsorb(node)) {
        others.add(node);
      } else if (arrived[i] == WHOLE) {
        hearIdly(node, report);
      }
    }
  }

  private boolean mayAbsorb(int node) {
    return node < flags.length && (flags[node] & (IDLE | LEARNS_LOSS)) == IDLE;
  }

  /** What a client does with a whole report while it has no query open. */
  void hearIdly(int node, Report report) {
    chronicle.defer(node, report);
    dozing.afterReport(node, report, false);
  }

  /** The same for an item. */
  void hearIdly(int node, ItemData data) {
    if ((flags[node] & SNOOPS) != 0) {
      chronicle.defer(node, data);
    }
    dozing.afterItem(node, data, false);
  }
}
