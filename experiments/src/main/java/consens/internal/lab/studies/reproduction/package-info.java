/**
 * Tests the papers' claims, under each plausible reading.
 *
 * <p>Start at {@code Paper}.
 */
package consens.internal.lab.studies.reproduction;
