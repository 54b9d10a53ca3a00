/**
 * Road maps, and their readers.
 *
 * <p>Start at {@code RoadMap}.
 */
package consens.internal.mobility.roads;
