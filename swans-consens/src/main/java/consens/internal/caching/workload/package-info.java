/**
 * The users, the items and their true versions, as a workload drives them.
 *
 * <p>Start at {@code Driver}.
 */
package consens.internal.caching.workload;
