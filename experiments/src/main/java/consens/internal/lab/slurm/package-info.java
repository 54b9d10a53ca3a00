/**
 * Submits a sweep as a Slurm job array.
 *
 * <p>Start at {@code JobArray}.
 */
package consens.internal.lab.slurm;
