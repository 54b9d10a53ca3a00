package consens.field;

/** The mean attenuation between two antennas. */
public interface PathLoss {
  /**
   * Received over sent power at a distance in metres: at most 1, and never rising with distance.
   */
  double gain(double distance);
}
