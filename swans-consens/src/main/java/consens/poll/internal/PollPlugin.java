package consens.poll.internal;

import consens.param.Model;
import consens.param.Parameter;
import consens.param.Plugin;
import consens.poll.internal.PollingClient.Basics;
import consens.protocol.internal.BuiltInProtocol;
import consens.protocol.internal.Sources;
import consens.transfer.internal.Repair;
import consens.transfer.internal.Retries;
import java.util.List;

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

  @Override
  public List<Model> models() {
    return List.of(
        BuiltInProtocol.of(
                "no-cache",
                "SC-PL-SL",
                "Downloads the item for every query",
                settings -> new PollProtocol(Basics.of(settings, 0), 0, 0))
            .reading(List.of(Retries.TIMEOUT, Repair.PARAMETER)),
        BuiltInProtocol.of(
                "ttl",
                "DC-PL-SL",
                "Uses a copy for a fixed time, then polls the source",
                settings -> new PollProtocol(Basics.of(settings), settings.get(TIME_TO_LIVE), 0))
            .reading(List.of(TIME_TO_LIVE))
            .reading(Basics.PARAMETERS),
        BuiltInProtocol.of(
                "per",
                "SC-PL-SL",
                "Polls the source for each read",
                settings -> new PollProtocol(Basics.of(settings), 0, 0))
            .reading(Basics.PARAMETERS),
        BuiltInProtocol.of(
                "pull",
                "SC-PL-SL",
                "Floods a poll for each read",
                settings -> new PollProtocol(Basics.of(settings), 0, settings.get(FLOOD_HOPS)))
            .reading(List.of(FLOOD_HOPS))
            .reading(Basics.PARAMETERS)
            .withDefaults(Sources.ON_NODES));
  }
}
