package consens.internal.protocols.oracle;

import consens.cache.LruCache;
import consens.internal.caching.support.BuiltInProtocol;
import consens.internal.caching.support.Sources;
import consens.internal.caching.transfer.ErasureCode;
import consens.internal.caching.transfer.Repair;
import consens.internal.caching.transfer.Retries;
import consens.param.Model;
import consens.param.Plugin;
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
