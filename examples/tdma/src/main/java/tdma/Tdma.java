package tdma;

import consens.mac.Mac;
import consens.mac.MacModel;
import consens.mac.Transceiver;
import consens.param.Model;
import consens.param.Parameter;
import consens.param.Plugin;
import consens.param.Settings;
import java.util.List;
import java.util.function.Function;

/** Declares the MAC, and offers it to the simulator. */
public final class Tdma implements Plugin, MacModel {
  static final Parameter<Integer> CAPACITY =
      Parameter.size(
          "tdma.slot-size",
          "1536B",
          "16B",
          "64KiB",
          "The largest payload that a slot carries. The default fits a full frame with its IP"
              + " headers.");
  static final Parameter<Long> GUARD =
      Parameter.time("tdma.guard", "10us", "1ns", "Silence at the end of each slot.");

  @Override
  public List<Model> models() {
    return List.of(this);
  }

  @Override
  public String name() {
    return "tdma";
  }

  @Override
  public String summary() {
    return "Each node has a slot of its own in a round that repeats";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(CAPACITY, GUARD);
  }

  @Override
  public Function<Transceiver, Mac> configure(Settings settings) {
    int capacity = settings.get(CAPACITY);
    long guard = settings.get(GUARD);
    return radio -> new TdmaMac(radio, capacity, guard);
  }
}
