package consens.poll.internal;

import consens.net.Message;
import consens.net.Priority;
import consens.net.Reception;
import consens.protocol.Host;
import consens.protocol.Source;
import consens.protocol.Store;
import consens.protocol.Version;
import consens.transfer.internal.ErasureCode;
import consens.transfer.internal.ItemSender;

/** A stateless source that answers polls. */
public class PollServer implements Source {
  protected final Host host;
  protected final Store store;
  protected final ItemSender sender;

  /** Serves the store's items. */
  public PollServer(Host host, Store store) {
    this.host = host;
    this.store = store;
    sender = new ItemSender(host, store, ErasureCode.NONE);
  }

  @Override
  public void onMessage(Reception reception) {
    if (reception.message() instanceof Poll poll
        && host.sourceOf(poll.item()) == host.node().id()) {
      Version current = store.current(poll.item());
      if (poll.holds(current)) {
        host.port().send(reception.sender(), new Unchanged(current, host.now()), Priority.URGENT);
      } else if (!sender.isOnAir(reception.sender(), poll.item(), poll.neededAsOf())) {
        sender.send(reception.sender(), poll.item(), 0);
      }
    }
  }

  @Override
  public void onSendStart(Message message) {
    sender.onSendStart(message);
  }

  @Override
  public void onSendEnd(Message message) {
    sender.onSendEnd(message);
  }
}
