package gfm.cycle.record;

import gfm.control.Range;
import gfm.cycle.parameter.Quantity;

/**
 * Declares a protection's key under {@code limits} in the stand file, and its default setting.
 *
 * @param key empty if the setting follows from other keys
 * @param allowed the default range of the watched value
 */
public record TripLimit(String key, Form form, Quantity quantity, Range allowed, Delay delay) {
  /** What a stand file may set, besides the delay. */
  public enum Form {
    /** The highest value allowed. */
    LEVEL,
    /** The lowest and the highest. */
    BAND,
    /** Nothing: the watched value is 0 or 1. */
    CONDITION
  }

  /** A default delay, which is the longest of a time, some periods and some sample ages. */
  public record Delay(double seconds, double periods, double maxSampleAges) {
    /** As long as {@code cycle.max-sample-age}. */
    static final Delay MAX_SAMPLE_AGE = new Delay(0, 0, 1);

    static Delay ofSeconds(double seconds) {
      return new Delay(seconds, 0, 0);
    }

    Delay atLeastPeriods(double least) {
      return new Delay(seconds, least, maxSampleAges);
    }

    Delay atLeastSeconds(double least) {
      return new Delay(least, periods, maxSampleAges);
    }

    public double secondsFor(double periodSeconds, double maxSampleAgeSeconds) {
      return Math.max(
          seconds, Math.max(periods * periodSeconds, maxSampleAges * maxSampleAgeSeconds));
    }
  }

  static TripLimit level(String key, Quantity quantity, double level, Delay delay) {
    return new TripLimit(key, Form.LEVEL, quantity, new Range(0, level), delay);
  }

  static TripLimit band(String key, Quantity quantity, double min, double max, Delay delay) {
    return new TripLimit(key, Form.BAND, quantity, new Range(min, max), delay);
  }

  static TripLimit condition(String key, Delay delay) {
    return new TripLimit(key, Form.CONDITION, Quantity.NUMBER, new Range(0, 0), delay);
  }
}
