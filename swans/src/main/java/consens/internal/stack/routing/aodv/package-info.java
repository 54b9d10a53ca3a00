/**
 * AODV, after RFC 3561.
 *
 * <p>Start at {@code AodvNode}.
 */
package consens.internal.stack.routing.aodv;
