package consens.internal.mobility.driving;

/**
 * The distance that drivers keep.
 *
 * @param spacing the least, in metres from front to front
 * @param headway the seconds of travel that come on top of it; at least one step
 */
record Following(double spacing, double headway) {}
