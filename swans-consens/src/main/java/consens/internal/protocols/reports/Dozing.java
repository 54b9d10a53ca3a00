package consens.internal.protocols.reports;

import consens.net.Node;
import consens.param.Parameter;
import consens.transfer.ItemData;

/** Switches a client's receiver off while nothing that it listens to is due. */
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

  private final Node node;
  private final ReportPlan plan;
  private final Policy policy;
  private final boolean snoops;
  private long lastIr = -1;
  private long nextReport;
  private boolean itemsDue;
  private long dozesUntil;

  Dozing(Node node, ReportPlan plan, Policy policy, boolean snoops) {
    this.node = node;
    this.plan = plan;
    this.policy = policy;
    this.snoops = snoops;
  }

  void note(Report report) {
    nextReport = Math.max(nextReport, report.next());
    if (report.isFull()) {
      lastIr = report.to();
      itemsDue = report.announcesItems();
    } else if (lastIr <= report.to() - plan.interval() || lastIr < 0) {
      // The IR was missed, and may have announced anything.
      lastIr = plan.lastIr(report.to());
      itemsDue = true;
    }
  }

  /** Tells whether an item that no other follows was the last of those announced. */
  boolean wasLast(ItemData data) {
    boolean last = itemsDue && data.currentAsOf() >= lastIr;
    itemsDue &= !last;
    return last;
  }

  void update(boolean awaitsItem) {
    if (policy == Policy.NEVER) {
      return;
    }
    boolean concerned = awaitsItem || snoops;
    boolean listens =
        plan.sendsAtOnce() ? concerned : itemsDue && (concerned || policy == Policy.WHEN_QUIET);
    long until = listens ? 0 : nextReport;
    if (until != dozesUntil) {
      dozesUntil = until;
      node.dozeUntil(until);
    }
  }
}
