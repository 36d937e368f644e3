package gfm.control;

/** Everything that the law needs besides the droops. */
public record Tuning(Gains gains, AngleEstimate estimate) {}
