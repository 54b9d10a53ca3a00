/**
 * Placement and random waypoints.
 *
 * <p>Start at {@code RandomWaypoint}.
 */
package consens.internal.mobility.models;
