/**
 * Many cells: handoffs, location management and the wires behind the stations.
 *
 * <p>Start at {@code ManyCells}.
 */
package consens.internal.stack.cells;
