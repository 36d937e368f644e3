package gfm.core;

/**
 * What an inverter's profile lets the supervisor do.
 *
 * @param writes it has references
 * @param breaker it has a breaker and the voltages behind it
 */
public record Abilities(boolean writes, boolean breaker) {}
