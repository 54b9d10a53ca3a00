/**
 * Puts protocols and applications on nodes, and measures an application's packets.
 *
 * <p>Start at {@code Endpoint}.
 */
package consens.internal.stack.node;
