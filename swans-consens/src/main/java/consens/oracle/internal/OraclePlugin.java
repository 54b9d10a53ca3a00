package consens.oracle.internal;

import consens.cache.LruCache;
import consens.param.Model;
import consens.param.Plugin;
import consens.protocol.internal.BuiltInProtocol;
import consens.protocol.internal.Sources;
import consens.transfer.internal.ErasureCode;
import consens.transfer.internal.Repair;
import consens.transfer.internal.Retries;
import java.util.List;
import java.util.Map;

/** Offers the bound. */
public final class OraclePlugin implements Plugin {
  @Override
  public List<Model> models() {
    return List.of(
        BuiltInProtocol.of(
                "oracle",
                "SC-PS-SL",
                "A bound for fresh answers: caches learn of each update at once and for free",
                Oracle::of)
            .reading(
                List.of(LruCache.SIZE, Repair.PARAMETER, ErasureCode.FAILURE, Sources.PARAMETER))
            .reading(Retries.Rules.PARAMETERS)
            .withDefaults(Map.of(Repair.PARAMETER.key(), "fec")));
  }
}
