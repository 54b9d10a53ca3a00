/**
 * The routers that send no messages.
 *
 * <p>Start at {@code SimpleRouting}.
 */
package consens.internal.stack.routing.simple;
