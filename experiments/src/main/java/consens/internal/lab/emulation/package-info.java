/**
 * Runs a point on the wall clock, behind an HTTP gateway.
 *
 * <p>Start at {@code LiveRun}.
 */
package consens.internal.lab.emulation;
