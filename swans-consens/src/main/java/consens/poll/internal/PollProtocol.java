package consens.poll.internal;

import consens.param.Settings;
import consens.protocol.Client;
import consens.protocol.Guarantee;
import consens.protocol.Host;
import consens.protocol.Protocol;
import consens.protocol.Source;
import consens.protocol.Store;
import consens.transfer.internal.Repair;
import consens.transfer.internal.Retries;

/**
 * A client that asks and a source that answers.
 *
 * @param floodHops how far a poll is flooded, or 0 to route it to the source
 */
record PollProtocol(int cacheSize, long timeToLive, int floodHops, long timeout, Repair repair)
    implements Protocol {
  static Protocol of(Settings settings, int cacheSize, long timeToLive, int floodHops) {
    Repair repair = settings.get(Repair.PARAMETER);
    if (repair == Repair.FEC) {
      throw settings.reject(
          Repair.PARAMETER,
          "fec protects broadcasts, and this protocol's replies have one addressee: use keep");
    }
    return new PollProtocol(
        cacheSize, timeToLive, floodHops, settings.get(Retries.TIMEOUT), repair);
  }

  @Override
  public Guarantee guarantee() {
    return timeToLive == 0 ? Guarantee.fresh() : Guarantee.maxAge(timeToLive);
  }

  @Override
  public Client client(Host host) {
    return new PollClient(host, this);
  }

  @Override
  public Source source(Host host, Store store) {
    return new PollServer(host, store);
  }
}
