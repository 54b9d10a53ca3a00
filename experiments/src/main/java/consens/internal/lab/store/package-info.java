/**
 * The files of a result folder.
 *
 * <p>Start at {@code ResultFolder}.
 */
package consens.internal.lab.store;
