/**
 * What each radio draws, and its battery.
 *
 * <p>Start at {@code EnergyMeters}.
 */
package consens.internal.radio.energy;
