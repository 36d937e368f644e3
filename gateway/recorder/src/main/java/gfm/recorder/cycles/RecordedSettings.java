package gfm.recorder.cycles;

import gfm.control.Bases;
import gfm.control.Line;
import gfm.control.Range;
import gfm.control.ReferenceLimits;
import gfm.control.Sampling;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Islanding;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;
import gfm.support.Text;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The supervisor's configuration, as a header holds it. */
public record RecordedSettings(Header header) {
  private static final int MOST_NUMBERS = 8;

  static Map<String, String> encode(Settings settings, InverterCapabilities capabilities) {
    Map<String, String> values = new LinkedHashMap<>();
    BiConsumer<String, double[]> put =
        (key, numbers) ->
            values.put(
                key,
                DoubleStream.of(numbers)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(" ")));
    Bases bases = settings.bases();
    Sampling sampling = settings.sampling();
    StartStopTiming sequence = settings.sequence();
    StartStopTiming.Window window = sequence.window();
    ReferenceLimits references = settings.limits().references();
    put.accept(
        "ratings", new double[] {bases.powerVa(), bases.voltageVolts(), bases.frequencyHz()});
    put.accept(
        "sampling",
        new double[] {sampling.periodSeconds(), sampling.delaySeconds(), sampling.filterSeconds()});
    put.accept(
        "window",
        new double[] {
          window.angleRadians(), window.voltagePu(), window.frequencyPu(), window.dwellSeconds()
        });
    put.accept(
        "sequence",
        new double[] {
          sequence.startTimeoutSeconds(),
          sequence.holdSeconds(),
          sequence.startRampSeconds(),
          sequence.stopRampSeconds(),
          sequence.stopTimeoutSeconds(),
          settings.trialSeconds(),
          sequence.connectSeconds(),
          sequence.confirmSeconds()
        });
    put.accept(
        "references",
        new double[] {
          references.frequency().min(),
          references.frequency().max(),
          references.voltage().min(),
          references.voltage().max(),
          references.frequencySlewPerSecond(),
          references.voltageSlewPerSecond()
        });
    values.put("grid-probe", Text.key(settings.gridProbe()));
    put.accept(
        "distortion", flags(settings.distortion().filters(), settings.distortion().staggers()));
    put.accept(
        "abilities",
        flags(
            capabilities.writes(),
            capabilities.breaker(),
            capabilities.current(),
            capabilities.running(),
            capabilities.breakerPosition()));
    Islanding island = settings.islanding();
    put.accept(
        "island-rules", flags(island.allowed(), island.breakerAtGrid(), island.trustsProfile()));
    put.accept("island-times", new double[] {island.rampSeconds(), island.reconnectAfterSeconds()});
    putLimits(put, settings.limits());
    return values;
  }

  /** The levels of a curve have keys of their own, as {@code limit.voltage.1}. */
  private static void putLimits(BiConsumer<String, double[]> put, Limits limits) {
    new TreeMap<>(limits.trips())
        .forEach(
            (cause, limit) -> {
              put.accept("limit." + Text.key(cause), numbersOf(limit));
              for (int i = 0; i < limit.curve().size(); i++) {
                put.accept(
                    "limit." + Text.key(cause) + "." + (i + 1), numbersOf(limit.curve().get(i)));
              }
            });
  }

  private static double[] numbersOf(Limits.Limit limit) {
    return new double[] {limit.allowed().min(), limit.allowed().max(), limit.delaySeconds()};
  }

  private Limits.Limit limit(String key) {
    double[] limit = numbers(key);
    List<Limits.Limit> curve =
        IntStream.rangeClosed(1, Limits.Limit.MOST_LEVELS)
            .mapToObj(level -> key + "." + level)
            .filter(header.values()::containsKey)
            .map(this::limit)
            .toList();
    return new Limits.Limit(new Range(limit[0], limit[1]), limit[2], curve);
  }

  private Islanding islanding() {
    double[] rules = numbers("island-rules");
    double[] times = numbers("island-times");
    return new Islanding(rules[0] != 0, rules[1] != 0, rules[2] != 0, times[0], times[1]);
  }

  /**
   * Adds the settings that the recording's release did not have. The grid probe is off, since the
   * recorded powers cannot answer it and it would find the grid lost.
   */
  public RecordedSettings withTodaysDefaults(Line line) {
    Settings known = settings();
    var defaults =
        new Settings(
            known.bases(),
            known.sampling(),
            known.limits(),
            StartStopTiming.defaults(line),
            known.margin(),
            known.trialSeconds(),
            new Settings.Distortion(true, false),
            known.gridProbe(),
            Islanding.NONE);
    Map<String, String> values = new LinkedHashMap<>(header.values());
    encode(defaults, capabilities())
        .forEach((key, usual) -> values.merge(key, usual, RecordedSettings::padded));
    values.put("grid-probe", Text.key(Settings.GridProbe.OFF));
    return new RecordedSettings(new Header(values));
  }

  /** A release adds numbers only at the end of a value. */
  private static String padded(String recorded, String usual) {
    return Stream.concat(
            Stream.of(recorded), Stream.of(usual.split(" ")).skip(recorded.split(" ").length))
        .collect(Collectors.joining(" "));
  }

  public Bases bases() {
    double[] ratings = numbers("ratings");
    return new Bases(ratings[0], ratings[1], ratings[2]);
  }

  public InverterCapabilities capabilities() {
    double[] flags = numbers("abilities");
    return new InverterCapabilities(
        flags[0] != 0, flags[1] != 0, flags[2] != 0, flags[3] != 0, flags[4] != 0);
  }

  /** What the supervisor needs. The gate's settings play no part in a replay. */
  public Settings settings() {
    Map<TripCause, Limits.Limit> trips = new EnumMap<>(TripCause.class);
    for (TripCause cause : TripCause.values()) {
      if (header.values().containsKey("limit." + Text.key(cause))) {
        trips.put(cause, limit("limit." + Text.key(cause)));
      }
    }
    double[] sampling = numbers("sampling");
    double[] limits = numbers("references");
    double[] window = numbers("window");
    double[] times = numbers("sequence");
    return new Settings(
        bases(),
        new Sampling(sampling[0], sampling[1], sampling[2]),
        new Limits(
            trips,
            new ReferenceLimits(
                new Range(limits[0], limits[1]),
                new Range(limits[2], limits[3]),
                limits[4],
                limits[5]),
            Map.of()),
        new StartStopTiming(
            new StartStopTiming.Window(window[0], window[1], window[2], window[3]),
            times[0],
            times[1],
            times[2],
            times[3],
            times[4],
            times[6],
            times[7]),
        Settings.Margin.DEFAULT,
        times[5],
        new Settings.Distortion(numbers("distortion")[0] != 0, numbers("distortion")[1] != 0),
        Text.constant(Settings.GridProbe.class, header.text("grid-probe"))
            .orElse(Settings.GridProbe.OFF),
        islanding());
  }

  private static double[] flags(boolean... values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] ? 1 : 0).toArray();
  }

  /** Numbers that an earlier release did not write are zero. */
  private double[] numbers(String key) {
    return Arrays.copyOf(
        Arrays.stream(header.text(key).split(" "))
            .filter(word -> !word.isEmpty())
            .mapToDouble(Double::parseDouble)
            .toArray(),
        MOST_NUMBERS);
  }
}
