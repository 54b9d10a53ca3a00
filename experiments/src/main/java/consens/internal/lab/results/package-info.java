/**
 * Summarises stored runs, and warns where they mislead.
 *
 * <p>Start at {@code Results}.
 */
package consens.internal.lab.results;
