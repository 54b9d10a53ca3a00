package consens.internal.stack.cells;

/** How well a node hears a station. */
public interface Reach {
  /** The mean gain between them now, or 0 if the station is too weak to use. */
  double gain(int node, int station);

  /**
   * Within this distance the nearest station is sure to be the best and usable. Shadowing makes it
   * 0.
   */
  default double sureRange() {
    return 0;
  }

  /** Adds that distance to some gains. */
  static Reach of(Reach gains, double sureRange) {
    return new Reach() {
      @Override
      public double gain(int node, int station) {
        return gains.gain(node, station);
      }

      @Override
      public double sureRange() {
        return sureRange;
      }
    };
  }
}
