/**
 * OLSR, after RFC 3626.
 *
 * <p>Start at {@code OlsrNode}.
 */
package consens.internal.stack.routing.olsr;
