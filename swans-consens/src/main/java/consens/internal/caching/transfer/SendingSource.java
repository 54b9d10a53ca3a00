package consens.internal.caching.transfer;

import consens.net.Message;
import consens.protocol.Host;
import consens.protocol.Source;
import consens.protocol.Store;

/** A source with a queue of items to send. */
public abstract class SendingSource implements Source {
  protected final Host host;
  protected final Store store;
  protected final ItemSender sender;

  protected SendingSource(Host host, Store store, ErasureCode code) {
    this.host = host;
    this.store = store;
    sender = new ItemSender(host, store, code);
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
