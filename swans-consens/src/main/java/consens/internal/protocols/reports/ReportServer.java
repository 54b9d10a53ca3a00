package consens.internal.protocols.reports;

import consens.internal.caching.transfer.ErasureCode;
import consens.internal.caching.transfer.ItemRequest;
import consens.internal.caching.transfer.SendingSource;
import consens.kernel.Timer;
import consens.net.Port;
import consens.net.Priority;
import consens.net.Reception;
import consens.protocol.Host;
import consens.protocol.Store;
import consens.protocol.Version;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** The stateless server: it broadcasts reports, and the items that clients ask for. */
final class ReportServer extends SendingSource {
  private final ReportPlan plan;

  private final Timer nextReport;

  /** The last update of each item within the window, oldest first. */
  private final Int2ObjectLinkedOpenHashMap<Version> recent = new Int2ObjectLinkedOpenHashMap<>();

  ReportServer(Host host, Store store, ReportPlan plan, ErasureCode code) {
    super(host, store, code);
    this.plan = plan;

    nextReport = host.node().clock().timer(this::onReportDue);
    nextReport.startAt(0);
  }

  @Override
  public void onUpdate(Version version) {
    recent.putAndMoveToLast(version.item(), version);
  }

  @Override
  public void onMessage(Reception reception) {
    if (reception.message() instanceof ItemRequest request) {
      int audience = host.port().audienceOf(reception.sender());
      if (plan.sendsAtOnce()) {
        sender.send(audience, request.item(), request.loss());
      } else {
        sender.hold(audience, request.item(), request.loss());
      }
    }
  }

  private void onReportDue() {
    long now = host.now();
    if (now == plan.lastIr(now)) {
      long from = now - plan.window();
      while (!recent.isEmpty() && recent.get(recent.firstIntKey()).writtenAt() <= from) {
        recent.removeFirst();
      }
      broadcast(new Report(true, from, now, updatesAfter(from), sender.unsent()));
      sender.release(plan.mdt());
    } else {
      long from = plan.uirsCoverPeriod() ? now - plan.interval() : plan.lastIr(now);
      broadcast(
          new Report(
              false, from, now, updatesAfter(from), plan.sendsAtOnce() ? sender.unsent() : null));
    }
    nextReport.startAt(plan.reportAfter(now));
  }

  private List<Version> updatesAfter(long time) {
    List<Version> updates = new ArrayList<>();
    for (Version version : recent.values()) {
      if (version.writtenAt() > time) {
        updates.add(version);
      }
    }
    return updates;
  }

  private void broadcast(Report report) {
    host.port().broadcast(Port.EVERYWHERE, report, Priority.URGENT);
  }
}
