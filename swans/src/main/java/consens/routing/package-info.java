/**
 * For a router of your own on a MANET.
 *
 * <p>Start at {@code Router}.
 */
package consens.routing;
