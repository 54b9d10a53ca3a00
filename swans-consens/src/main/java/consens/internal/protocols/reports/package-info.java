/**
 * Invalidation reports: IR, UIR and ConSens.
 *
 * <p>Start at {@code ReportClient}.
 */
package consens.internal.protocols.reports;
