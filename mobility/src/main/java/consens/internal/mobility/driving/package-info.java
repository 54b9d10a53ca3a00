/**
 * Vehicles that drive on a road map.
 *
 * <p>Start at {@code RoadModel}.
 */
package consens.internal.mobility.driving;
