/**
 * Chooses the models of one point, and assembles its runs.
 *
 * <p>Start at {@code Setup}.
 */
package consens.internal.lab.simulation;
