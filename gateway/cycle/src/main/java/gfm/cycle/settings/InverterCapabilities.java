package gfm.cycle.settings;

/**
 * What an inverter's profile lets the supervisor do.
 *
 * @param writes it has references
 * @param breaker it has a breaker and the voltages behind it
 * @param current it measures the current, which otherwise follows from the powers
 * @param running it says whether its output is on
 * @param breakerPosition it says whether its breaker is closed
 */
public record InverterCapabilities(
    boolean writes, boolean breaker, boolean current, boolean running, boolean breakerPosition) {}
