/**
 * CCI, ECCI and EAS, and the cost model of their paper.
 *
 * <p>Start at {@code Cci}.
 */
package consens.internal.protocols.vehicular;
