package consens.internal.mobility.roads;

import org.jspecify.annotations.Nullable;

/** A way on from the end of a lane, into one that begins there. */
public record Turn(Lane to, boolean isUTurn, @Nullable Signal signal) {}
