/**
 * Recorded movement, with its readers and its writer.
 *
 * <p>Start at {@code TraceModel}.
 */
package consens.internal.mobility.traces;
