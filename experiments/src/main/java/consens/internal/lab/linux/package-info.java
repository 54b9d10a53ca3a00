/**
 * Namespaces, TUN devices and processes on Linux, without root.
 *
 * <p>Start at {@code UserNamespace}.
 */
package consens.internal.lab.linux;
