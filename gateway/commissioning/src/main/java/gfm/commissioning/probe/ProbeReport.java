package gfm.commissioning.probe;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a probe found out about one device. Times are NaN where it could not tell.
 *
 * @param refreshSeconds the time between new samples
 * @param mistakes what is wrong, with the remedy
 * @param notes what could not be checked, and why
 */
public record ProbeReport(
    String device,
    List<Row> points,
    int reads,
    double roundTripP50Seconds,
    double roundTripP99Seconds,
    double roundTripMaxSeconds,
    double refreshSeconds,
    boolean freshOnEveryRead,
    double shortestPeriodSeconds,
    List<String> mistakes,
    List<String> notes) {

  /** One point. The value is NaN for one that the gateway writes. */
  public record Row(String point, String address, String words, double value, String unit) {}

  /** For a device from which nothing could be read. */
  public static ProbeReport silent(String device, List<String> mistakes, List<String> notes) {
    return new ProbeReport(
        device,
        List.of(),
        0,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        false,
        Double.NaN,
        mistakes,
        notes);
  }

  /** The same report with further findings, which come first. */
  public ProbeReport with(List<String> moreMistakes, List<String> moreNotes) {
    return new ProbeReport(
        device,
        points,
        reads,
        roundTripP50Seconds,
        roundTripP99Seconds,
        roundTripMaxSeconds,
        refreshSeconds,
        freshOnEveryRead,
        shortestPeriodSeconds,
        Stream.concat(moreMistakes.stream(), mistakes.stream()).toList(),
        Stream.concat(moreNotes.stream(), notes.stream()).toList());
  }
}
