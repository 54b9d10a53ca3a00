/**
 * Judges every answer against the truth, and counts what it cost.
 *
 * <p>Start at {@code Auditor}.
 */
package consens.internal.caching.audit;
