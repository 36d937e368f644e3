package gfm.cycle.device;

/** One entry of a grid simulator's list, in the raw units of its voltage and frequency settings. */
public record ListSegment(
    double seconds,
    double fromVoltage,
    double toVoltage,
    double fromFrequency,
    double toFrequency) {}
