/**
 * Makes the runs that a folder lacks.
 *
 * <p>Start at {@code Experiment}.
 */
package consens.internal.lab.sweep;
