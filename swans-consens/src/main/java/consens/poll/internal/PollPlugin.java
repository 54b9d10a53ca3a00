package consens.poll.internal;

import consens.cache.LruCache;
import consens.param.Model;
import consens.param.Parameter;
import consens.param.Plugin;
import consens.protocol.internal.BuiltInProtocol;
import consens.transfer.internal.Repair;
import consens.transfer.internal.Retries;
import java.util.List;
import java.util.Map;

/** The baselines in which the client asks. */
public final class PollPlugin implements Plugin {
  private static final Parameter<Long> TIME_TO_LIVE =
      Parameter.time(
              "ttl.time",
              "60s",
              "0s",
              "How long a copy is used after the source last confirmed it. At 0 every read polls.")
          .perNode();

  @Override
  public List<Model> models() {
    return List.of(
        new BuiltInProtocol(
            "no-cache",
            "SC-PL-SL",
            "Downloads the item for every query",
            List.of(Retries.TIMEOUT, Repair.PARAMETER),
            Map.of(),
            List.of(),
            settings -> PollProtocol.of(settings, 0, 0, 0)),
        new BuiltInProtocol(
            "ttl",
            "DC-PL-SL",
            "Uses a copy for a fixed time, then polls the source",
            List.of(TIME_TO_LIVE, LruCache.SIZE, Retries.TIMEOUT, Repair.PARAMETER),
            Map.of(),
            List.of(),
            settings ->
                PollProtocol.of(
                    settings, settings.get(LruCache.SIZE), settings.get(TIME_TO_LIVE), 0)));
  }
}
