package consens.internal.protocols.vehicular;

import consens.internal.caching.support.BuiltInProtocol;
import consens.internal.caching.support.Sources;
import consens.internal.protocols.polling.PollingClient.Basics;
import consens.param.Model;
import consens.param.Parameter;
import consens.param.Plugin;
import consens.param.Settings;
import java.util.List;

/** The stateful schemes of Lim, Yu and Das. */
public final class VehicularPlugin implements Plugin {
  private static final Parameter<Integer> AGENT_CACHE =
      Parameter.count(
          "ecci.cache-size", 50, 0, 1_000_000, "Items that a gateway foreign agent can cache.");

  private static final Parameter<Boolean> SPONSORS =
      Parameter.flag(
          "cci.sponsors",
          true,
          "An agent vouches for a copy only while it is sure to get that item's reports. Without"
              + " this, as the paper prints it, an answer can be of any age.");

  @Override
  public List<Model> models() {
    return List.of(
        BuiltInProtocol.of(
                "eas",
                "WC-PS-SF",
                "The server reports each update to those who hold the item; a handoff rechecks the"
                    + " cache",
                settings -> new Eas(basics(settings)))
            .reading(Basics.PARAMETERS),
        cooperative(
            "cci",
            "Each read is validated by the region's agent, which gets the server's reports",
            false),
        cooperative("ecci", "CCI whose agents also cache items", true)
            .reading(List.of(AGENT_CACHE)));
  }

  private static BuiltInProtocol cooperative(String name, String summary, boolean agentsCache) {
    return BuiltInProtocol.of(
            name,
            "DC-HY-SF",
            summary,
            settings ->
                new Cci(
                    basics(settings),
                    agentsCache ? settings.get(AGENT_CACHE) : 0,
                    settings.get(SPONSORS)))
        .reading(List.of(SPONSORS))
        .reading(Basics.PARAMETERS)
        .recording(CciClient.LOCAL_HITS, CciClient.REMOTE_HITS)
        .onlyOn("roadside", "runs on the foreign and home agents of a roadside network");
  }

  private static Basics basics(Settings settings) {
    Sources.requireServer(settings, "one server keeps the list of who holds what");
    return Basics.of(settings);
  }
}
