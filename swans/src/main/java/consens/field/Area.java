package consens.field;

/** A rectangle in metres. */
public record Area(double minX, double minY, double width, double height) {
  /** Halfway across. */
  public double centreX() {
    return minX + width / 2;
  }

  /** Halfway up. */
  public double centreY() {
    return minY + height / 2;
  }
}
