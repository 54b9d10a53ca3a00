/**
 * Each node's position, and the search for those near it.
 *
 * <p>Start at {@code Field}.
 */
package consens.internal.stack.field;
