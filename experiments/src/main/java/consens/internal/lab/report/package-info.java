/**
 * Makes a result folder's page and tables.
 *
 * <p>Start at {@code Publication}.
 */
package consens.internal.lab.report;
