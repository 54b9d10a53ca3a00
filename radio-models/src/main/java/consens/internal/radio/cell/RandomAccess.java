package consens.internal.radio.cell;

import consens.param.Parameter;
import consens.param.Settings;
import consens.param.Unit;
import java.util.List;

/** The settings of the slotted uplink. Windows are in slots. */
record RandomAccess(double bitRate, int frameSize, int firstWindow, int largestWindow) {
  static final Parameter<Double> RATE =
      Parameter.quantity(
          "radio.uplink-rate",
          Unit.BIT_RATE,
          "64kbps",
          "1kbps",
          "10Gbps",
          "Bit rate of a cell's uplink.");
  private static final Parameter<Integer> FRAME_SIZE =
      Parameter.size(
          "mac.uplink-frame-size",
          "64B",
          "8B",
          "64KiB",
          "Bytes that an uplink slot carries, besides the frame overhead.");
  private static final Parameter<Integer> FIRST_WINDOW =
      Parameter.count(
          "mac.uplink-window",
          8,
          1,
          65_536,
          "Slots over which a node backs off after a first failure. Each further one doubles it.");
  private static final Parameter<Integer> LARGEST_WINDOW =
      Parameter.count(
          "mac.uplink-window-max", 256, 1, 65_536, "The largest backoff window, in slots.");

  static final List<Parameter<?>> PARAMETERS =
      List.of(RATE, FRAME_SIZE, FIRST_WINDOW, LARGEST_WINDOW);

  static RandomAccess of(Settings settings) {
    int first = settings.get(FIRST_WINDOW);
    int largest = settings.get(LARGEST_WINDOW);
    if (first > largest) {
      throw settings.reject(
          settings.isSet(FIRST_WINDOW) ? FIRST_WINDOW : LARGEST_WINDOW,
          "the first window exceeds the largest");
    }
    return new RandomAccess(settings.get(RATE), settings.get(FRAME_SIZE), first, largest);
  }

  int window(int failures) {
    return (int)
        Math.min(largestWindow, (long) firstWindow << Math.min(16, Math.max(0, failures - 1)));
  }
}
