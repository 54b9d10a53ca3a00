/**
 * Offers the built-in routers, each of which has a package below.
 *
 * <p>Start at {@code RoutingPlugin}.
 */
package consens.internal.stack.routing;
