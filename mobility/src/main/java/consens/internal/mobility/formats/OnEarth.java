package consens.internal.mobility.formats;

import java.util.Optional;

/**
 * Movement that may have come from longitudes and latitudes, so that other maps can be laid over
 * it.
 */
public interface OnEarth {
  /** What turned those into its metres, if it did. */
  Optional<Projection> projection();
}
