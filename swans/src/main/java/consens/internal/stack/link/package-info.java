/**
 * What the network layer needs of the MACs below it.
 *
 * <p>Start at {@code Link}.
 */
package consens.internal.stack.link;
