/**
 * Runs a point on the wall clock, with real programs on its nodes or behind an HTTP gateway.
 *
 * <p>Start at {@code LiveRun}.
 */
package consens.internal.lab.emulation;
