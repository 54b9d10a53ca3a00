package consens.internal.protocols.reports;

import static java.util.Objects.requireNonNull;

import consens.internal.stack.world.Absorber;
import consens.net.Node;
import consens.param.Parameter;
import consens.transfer.ItemData;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Switches each client's receiver off while nothing that it listens to is due. */
final class Dozing {
  /** When a client dozes. */
  enum Policy {
    NEVER,
    WHEN_QUIET,
    WHEN_UNCONCERNED
  }

  static final Parameter<Policy> POLICY =
      Parameter.choice(
              "ir.doze",
              Policy.WHEN_QUIET,
              "Between reports a client dozes once the announced items have gone by (when-quiet),"
                  + " or also through them unless it waits for one or snoops (when-unconcerned).")
          .perNode();

  // The words of one client.
  private static final int LAST_IR = 0;
  private static final int NEXT_REPORT = 1;
  private static final int DOZES_UNTIL = 2;
  private static final int FLAGS = 3;
  private static final int WORDS = 4;

  private static final long ITEMS_DUE = 1;
  private static final long SNOOPS = 2;
  private static final long NEVER = 4;

  /** It stays awake through the announced items, whether or not it wants one. */
  private static final long WHEN_QUIET = 8;

  private final ReportPlan plan;
  private @Nullable Node[] nodes = {};
  private long[] words = {};
  private Absorber.Dozer dozer = (node, time) -> requireNonNull(nodes[node]).dozeUntil(time);

  Dozing(ReportPlan plan) {
    this.plan = plan;
  }

  /** Gives it a shorter way than through each node. */
  void dozeThrough(Absorber.Dozer direct) {
    dozer = direct;
  }

  void join(Node node, Policy policy, boolean snoops) {
    int id = node.id();
    if (id >= nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * id + 1);
      words = Arrays.copyOf(words, WORDS * nodes.length);
    }
    nodes[id] = node;
    words[WORDS * id + LAST_IR] = -1;
    words[WORDS * id + FLAGS] =
        (snoops ? SNOOPS : 0)
            | (policy == Policy.NEVER ? NEVER : 0)
            | (policy == Policy.WHEN_QUIET && !plan.sendsAtOnce() ? WHEN_QUIET : 0);
  }

  void afterReport(int node, Report report, boolean awaitsItem) {
    int at = WORDS * node;
    words[at + NEXT_REPORT] = Math.max(words[at + NEXT_REPORT], report.next());
    if (report.isFull()) {
      words[at + LAST_IR] = report.to();
      words[at + FLAGS] =
          (words[at + FLAGS] & ~ITEMS_DUE) | (report.announcesItems() ? ITEMS_DUE : 0);
    } else if (words[at + LAST_IR] <= report.to() - plan.interval() || words[at + LAST_IR] < 0) {
      // The IR was missed, and may have announced anything.
      words[at + LAST_IR] = plan.lastIr(report.to());
      words[at + FLAGS] |= ITEMS_DUE;
    }
    update(node, awaitsItem);
  }

  /** All or a part of an item has arrived. */
  void afterItem(int node, ItemData data, boolean awaitsItem) {
    int at = WORDS * node;
    boolean wasLast =
        !data.moreFollows()
            && (words[at + FLAGS] & ITEMS_DUE) != 0
            && data.currentAsOf() >= words[at + LAST_IR];
    if (wasLast) {
      words[at + FLAGS] &= ~ITEMS_DUE;
    }
    if (wasLast || (words[at + FLAGS] & (SNOOPS | WHEN_QUIET)) == 0) {
      update(node, awaitsItem);
    }
  }

  void update(int node, boolean awaitsItem) {
    int at = WORDS * node;
    long flags = words[at + FLAGS];
    boolean listens =
        plan.sendsAtOnce()
            ? awaitsItem || (flags & SNOOPS) != 0
            : (flags & ITEMS_DUE) != 0 && (awaitsItem || (flags & (SNOOPS | WHEN_QUIET)) != 0);
    long until = listens ? 0 : words[at + NEXT_REPORT];
    if (until != words[at + DOZES_UNTIL] && (flags & NEVER) == 0) {
      words[at + DOZES_UNTIL] = until;
      dozer.dozeUntil(node, until);
    }
  }
}
