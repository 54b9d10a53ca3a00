package consens.internal.radio.channel;

import consens.field.Fading;
import consens.field.FadingModel;
import consens.internal.stack.param.ModelRegistry;
import consens.kernel.Time;
import consens.param.Parameter;
import consens.param.Settings;
import java.util.List;

/** A power gain that holds for one coherence time and is then drawn anew. */
public record BlockFading(Fading law, long coherenceTime) {
  public static final Parameter<String> LAW =
      ModelRegistry.selector("radio.fading", "rayleigh", "Fast fading on each link.");
  private static final Parameter<Long> COHERENCE =
      Parameter.time(
          "radio.coherence-time",
          "50ms",
          "1ns",
          "How long a fade lasts. A frame has the gain that holds at its start.");
  static final List<Parameter<?>> PARAMETERS = List.of(LAW, COHERENCE);

  /** Reads the settings, and refuses a law that is no distribution. */
  public static BlockFading of(Settings settings, ModelRegistry models) {
    FadingModel model = models.choose(FadingModel.class, LAW, settings);
    Fading law = model.configure(settings);
    double last = 0;
    for (int step = 1; step < 100; step++) {
      double gain = law.gain(step / 100.0, 100);
      if (!Double.isFinite(gain) || gain < last) {
        throw settings.reject(
            LAW,
            "\""
                + model.name()
                + "\" gives a gain of "
                + gain
                + " at a share of "
                + step / 100.0
                + ". Gains must rise from 0 with the share");
      }
      last = gain;
    }
    return new BlockFading(law, law.equals(Fading.NONE) ? Time.NEVER : settings.get(COHERENCE));
  }

  /** Whether the gain is always 1. */
  public boolean isNone() {
    return coherenceTime >= Time.NEVER;
  }

  /** The number of the block that a time lies in. */
  public long block(long time) {
    return time / coherenceTime;
  }

  /** The gain for a uniform draw. It rises with the draw. */
  public double gain(double draw, double distance) {
    return law.gain(draw, distance);
  }

  /** The share of blocks with less than this gain. */
  public double shareBelow(double gain, double distance) {
    return isNone() ? (gain > 1 ? 1 : 0) : law.shareBelow(gain, distance);
  }
}
