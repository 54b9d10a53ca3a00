package consens.protocol.internal;

import consens.param.Parameter;
import consens.param.Settings;
import consens.protocol.Protocol;
import consens.protocol.ProtocolModel;
import consens.protocol.Statistic;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A {@link ProtocolModel} from its parts. */
public record BuiltInProtocol(
    String name,
    String classification,
    String summary,
    List<Parameter<?>> parameters,
    Map<String, String> defaults,
    List<Statistic> statistics,
    Function<Settings, Protocol> configuration)
    implements ProtocolModel {

  @Override
  public Protocol configure(Settings settings) {
    return configuration.apply(settings);
  }
}
