package consens.internal.lab.scenario;

import consens.internal.lab.simulation.RunParameters;
import consens.param.Settings;

/**
 * How many runs each point gets.
 *
 * @param precision the relative half-width at which a point has enough, or 0 if {@code least} and
 *     {@code most} are one fixed number
 */
public record Quota(int least, int most, double precision) {
  /** With fewer, an interval is too often tight by chance. */
  private static final int LEAST_FOR_PRECISION = 5;

  static Quota of(Settings settings) {
    int runs = settings.get(RunParameters.RUNS);
    double precision = settings.get(RunParameters.PRECISION);
    if (precision == 0) {
      return new Quota(runs, runs, 0);
    }
    int most = settings.get(RunParameters.MAX_RUNS);
    if (most < runs) {
      throw settings.reject(
          RunParameters.MAX_RUNS, most + " is less than the " + runs + " runs that come first");
    }
    return new Quota(Math.min(most, Math.max(runs, LEAST_FOR_PRECISION)), most, precision);
  }

  /** Whether the results decide how many runs there are. */
  public boolean adapts() {
    return precision > 0;
  }
}
