/**
 * For queries and updates of your own.
 *
 * <p>Start at {@code Workload}.
 */
package consens.workload;
