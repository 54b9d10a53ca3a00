package consens.internal.radio.channel;

import consens.field.Fading;
import consens.field.FadingModel;
import consens.internal.stack.field.Field;
import consens.internal.stack.param.ModelRegistry;
import consens.kernel.Time;
import consens.param.Parameter;
import consens.param.Settings;
import java.util.List;

/**
 * A power gain that holds for a while and is then drawn anew.
 *
 * @param coherenceLength the metres after which it is, if it follows the speed; otherwise 0
 */
public record BlockFading(Fading law, long coherenceTime, double coherenceLength) {
  private static final long BY_SPEED = 0;

  /** In wavelengths: Clarke's rule of a coherence time of 0.423 over the greatest Doppler shift. */
  private static final double COHERENCE_LENGTH = 0.423;

  public static final Parameter<String> LAW =
      ModelRegistry.selector("radio.fading", "rayleigh", "Fast fading on each link.");
  private static final Parameter<Long> COHERENCE =
      Parameter.time(
              "radio.coherence-time",
              "50ms",
              "1ns",
              "How long a fade lasts: a time, one frame, or until the link's two ends have covered"
                  + " 0.423 wavelengths. A frame has the gain that holds at its start.")
          .or("frame", 1L)
          .or("by-speed", BY_SPEED);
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
    long time = Fading.NONE.equals(law) ? Time.NEVER : settings.get(COHERENCE);
    return new BlockFading(
        law,
        time,
        time == BY_SPEED
            ? COHERENCE_LENGTH * Radio.SPEED_OF_LIGHT / settings.get(Radio.FREQUENCY)
            : 0);
  }

  /** Whether the gain is always 1. */
  public boolean isNone() {
    return coherenceTime >= Time.NEVER;
  }

  /** Whether the blocks of all links begin together. */
  public boolean isTimed() {
    return coherenceTime != BY_SPEED;
  }

  /** The number of the block that a link is in, for a frame that began at some time. */
  public long block(long start, Field field, int a, int b) {
    return isTimed()
        ? start / coherenceTime
        : (long) ((field.travelled(a) + field.travelled(b)) / coherenceLength);
  }

  /** The gain for a uniform draw. It rises with the draw. */
  public double gain(double draw, double distance) {
    return law.gain(draw, distance);
  }

  /** The share of blocks with less than this gain, or a little more. */
  public double mostBelow(double gain, double distance) {
    if (law instanceof Tabulated table) {
      return table.mostBelow(gain);
    }
    return isNone() ? (gain > 1 ? 1 : 0) : law.shareBelow(gain, distance);
  }
}
