/**
 * What every kind of network offers the nodes on it.
 *
 * <p>Start at {@code Network}.
 */
package consens.internal.stack.network;
