package consens.internal.caching.transfer;

import consens.param.Parameter;
import consens.param.Settings;
import consens.param.Unit;

/**
 * Chooses how many repair frames an item gets.
 *
 * @param failure the accepted chance that too few frames arrive, if losses are independent
 */
public record ErasureCode(double failure) {
  /** Never adds a frame. */
  public static final ErasureCode NONE = new ErasureCode(1);

  public static final Parameter<Double> FAILURE =
      Parameter.quantity(
          "transfer.fec-failure",
          Unit.SHARE,
          "1%",
          "0.0001",
          "0.5",
          "With fec: the chance of too few frames that the sender aims at, for the loss that its"
              + " requesters report.");

  /** Beyond this, one bad link would take the channel from all others. */
  private static final int MOST_REPAIR_PER_FRAME = 2;

  /** Reads the settings. */
  public static ErasureCode of(Settings settings) {
    return settings.get(Repair.PARAMETER) == Repair.FEC
        ? new ErasureCode(settings.get(FAILURE))
        : NONE;
  }

  /** The fewest frames to add to {@code frames}, at this frame loss. */
  public int repairFrames(int frames, double loss) {
    if (failure >= 1 || loss <= 0) {
      return 0;
    }
    // The negative binomial chance of exactly `repair` losses before the last frame needed, as a
    // logarithm since it underflows for large items.
    double logChance = frames * StrictMath.log1p(-loss);
    double success = StrictMath.exp(logChance);
    int repair = 0;
    while (success < 1 - failure && repair < MOST_REPAIR_PER_FRAME * frames) {
      logChance += StrictMath.log(loss * (frames + repair) / (repair + 1));
      success += StrictMath.exp(logChance);
      repair++;
    }
    return repair;
  }
}
