/**
 * The command line.
 *
 * <p>Start at {@code Cli}.
 */
package consens.internal.lab.cli;
