package consens.infrastructure.internal;

/** How well a node hears a station. */
public interface Reach {
  /** The mean gain between them now, or 0 if the station is too weak to use. */
  double gain(int node, int station);
}
