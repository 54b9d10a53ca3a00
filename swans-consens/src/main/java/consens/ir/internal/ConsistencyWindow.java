package consens.ir.internal;

import consens.cache.internal.FlagWindow;
import java.util.ArrayList;
import java.util.List;

/**
 * ConSens's record of a node's recent answers, in which a 1 means stale.
 *
 * <p>As published, an opportunistic answer adds its flag only once a report covers it, so the
 * target can be overshot. With the guard it adds a 1 at once, which a strict proof later clears.
 */
final class ConsistencyWindow {
  /** An opportunistic answer that no report has covered yet. The objects are reused. */
  private static final class Unproven {
    int item;
    long writtenAt;
    long currentAsOf;
    long accessedAt;
    long flag;
  }

  private final Targets targets;
  private final boolean guard;
  private final long horizon;
  private final FlagWindow flags;
  private final List<Unproven> unproven = new ArrayList<>();
  private int unprovenCount;

  /** No report can cover a copy that is older than the horizon. */
  ConsistencyWindow(Tolerance tolerance, long horizon) {
    this.horizon = horizon;
    targets = tolerance.targets();
    guard = tolerance.guard();
    flags = new FlagWindow(targets.window());
  }

  /** The consistency condition. */
  boolean allowsEarlyAnswer(long now) {
    for (int i = 0; i < unprovenCount; i++) {
      if (unproven.get(i).currentAsOf < now - horizon) {
        settle(i--, true);
      }
    }
    int budget = targets.budgetAt(now);
    return guard
        ? flags.onesThatStay() < budget
        : flags.ones() <= budget && targets.targetAt(now) < 1;
  }

  void addFresh() {
    flags.add(false);
  }

  void addLazy() {
    flags.add(true);
  }

  void addOpportunistic(ReportedCopy copy, long currentAsOf, long now) {
    if (unprovenCount == unproven.size()) {
      unproven.add(new Unproven());
    }
    Unproven answer = unproven.get(unprovenCount++);
    answer.item = copy.item();
    answer.writtenAt = copy.writtenAt;
    answer.currentAsOf = currentAsOf;
    answer.accessedAt = now;
    if (guard) {
      answer.flag = flags.add(true);
    }
  }

  void onReport(Report report) {
    for (int i = 0; i < unprovenCount; i++) {
      Unproven answer = unproven.get(i);
      if (report.from() > answer.currentAsOf) {
        if (report.isFull()) {
          settle(i--, true);
        }
      } else if (report.to() >= answer.accessedAt) {
        long update = report.lastUpdateOf(answer.item);
        // An update after the access may hide one before it, so the guard takes it as stale.
        settle(i--, update > answer.writtenAt && (guard || update <= answer.accessedAt));
      }
    }
  }

  private void settle(int index, boolean stale) {
    Unproven answer = unproven.remove(index);
    unproven.add(answer);
    unprovenCount--;
    if (!guard) {
      flags.add(stale);
    } else if (!stale) {
      flags.clear(answer.flag);
    }
  }
}
