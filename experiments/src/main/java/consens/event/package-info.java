/**
 * What happens in a run, for listeners and traces.
 *
 * <p>Start at {@code Event}.
 */
package consens.event;
