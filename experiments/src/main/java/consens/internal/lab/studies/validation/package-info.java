/**
 * Sets our figures beside closed forms and other simulators'.
 *
 * <p>Start at {@code Check}.
 */
package consens.internal.lab.studies.validation;
