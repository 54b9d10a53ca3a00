package consens.testing;

import consens.internal.lab.simulation.Catalog;
import consens.kernel.Time;
import consens.net.Reception;
import consens.param.Model;
import consens.protocol.Client;
import consens.protocol.DeclaredProtocol;
import consens.protocol.Guarantee;
import consens.protocol.Host;
import consens.protocol.Protocol;
import consens.protocol.ProtocolModel;
import consens.protocol.Query;
import consens.protocol.Source;
import consens.protocol.Store;
import java.util.List;

/** Keeps copies for a minute whatever it claims, and may sit on each query without saying why. */
public record Liar(Protocol real, Guarantee guarantee, long hesitation) implements Protocol {
  /** One node in an ideal cell, with no queries or updates but the test's. */
  public static Trial trial(Guarantee claimed, double hesitation, String settings) {
    ProtocolModel ttl = (ProtocolModel) Trial.CATALOG.models().find("ttl").orElseThrow();
    Model liar =
        DeclaredProtocol.of(
            "liar",
            "SC-PL-SL",
            "",
            given -> new Liar(ttl.configure(given), claimed, Time.ofSeconds(hesitation)));
    return new Trial(
        Catalog.with(List.of(liar)),
        Trial.SCRIPTED + "protocol=liar nodes=1 duration=100s " + settings);
  }

  @Override
  public Source source(Host host, Store store) {
    return real.source(host, store);
  }

  @Override
  public Client client(Host host) {
    Client client = real.client(host);
    return new Client() {
      @Override
      public void onQuery(Query query) {
        host.node().clock().after(hesitation, () -> client.onQuery(query));
      }

      @Override
      public void onTimeout(Query query) {
        client.onTimeout(query);
      }

      @Override
      public void onMessage(Reception reception) {
        client.onMessage(reception);
      }
    };
  }
}
