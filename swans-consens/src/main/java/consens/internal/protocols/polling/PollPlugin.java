package consens.internal.protocols.polling;

import consens.cache.LruCache;
import consens.internal.caching.support.BuiltInProtocol;
import consens.internal.caching.support.Snoop;
import consens.internal.caching.support.Sources;
import consens.internal.caching.transfer.ErasureCode;
import consens.internal.caching.transfer.Repair;
import consens.internal.caching.transfer.Retries;
import consens.internal.protocols.polling.PollingClient.Basics;
import consens.param.Model;
import consens.param.Parameter;
import consens.param.Plugin;
import consens.param.Settings;
import consens.protocol.Protocol;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The baselines in which the client asks. */
public final class PollPlugin implements Plugin {
  public static final Parameter<Long> TIME_TO_LIVE =
      Parameter.time(
              "ttl.time",
              "60s",
              "0s",
              "How long a copy is used after the source last confirmed it. At 0 every read polls.")
          .perNode();
  private static final Parameter<Integer> FLOOD_HOPS =
      Parameter.count("pull.hops", 8, 1, 255, "How far a poll is flooded.");
  private static final Parameter<Boolean> DOZE =
      Parameter.flag(
              "poll.doze",
              true,
              "In a single cell, a client that only polls dozes unless it waits for a reply. One"
                  + " that snoops or is a source stays awake.")
          .perNode();

  @Override
  public List<Model> models() {
    return List.of(
        polling(
            "no-cache",
            "SC",
            "Downloads the item for every query",
            settings -> new PollProtocol(Basics.of(settings, 0), 0, 0, mayDoze(settings))),
        polling(
                "ttl",
                "DC",
                "Uses a copy for a fixed time, then polls the source",
                settings ->
                    new PollProtocol(
                        Basics.of(settings), settings.get(TIME_TO_LIVE), 0, mayDoze(settings)))
            .reading(List.of(TIME_TO_LIVE, LruCache.SIZE)),
        polling(
                "per",
                "SC",
                "Polls the source for each read",
                settings -> new PollProtocol(Basics.of(settings), 0, 0, mayDoze(settings)))
            .reading(List.of(LruCache.SIZE)),
        polling(
                "shared-poll",
                "SC",
                "Polls for each read; a changed item is broadcast once, for all who asked or hold"
                    + " it",
                SharedPoll::of)
            .reading(List.of(LruCache.SIZE, Snoop.PARAMETER, ErasureCode.FAILURE))
            .withDefaults(Map.of(Snoop.PARAMETER.key(), "refresh", Repair.PARAMETER.key(), "fec")),
        polling(
                "pull",
                "SC",
                "Floods a poll for each read",
                settings ->
                    new PollProtocol(
                        Basics.of(settings), 0, settings.get(FLOOD_HOPS), mayDoze(settings)))
            .reading(List.of(FLOOD_HOPS, LruCache.SIZE))
            .withDefaults(Sources.ON_NODES));
  }

  /** A node that is a source must hear the others' polls. */
  static boolean mayDoze(Settings settings) {
    return settings.get(Sources.PARAMETER) == Sources.SERVER && settings.get(DOZE);
  }

  private static BuiltInProtocol polling(
      String name, String consistency, String summary, Function<Settings, Protocol> configure) {
    return BuiltInProtocol.of(name, consistency + "-PL-SL", summary, configure)
        .reading(Retries.Rules.PARAMETERS)
        .reading(List.of(Repair.PARAMETER, DOZE, Sources.PARAMETER));
  }
}
