/**
 * Buildings from maps, and what they take from a signal.
 *
 * <p>Start at {@code Buildings}.
 */
package consens.internal.mobility.buildings;
