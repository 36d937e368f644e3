package gfm.gateway;

import gfm.console.http.Response;
import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.record.Event;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.station.Station;
import gfm.station.audit.JournalEntry;
import gfm.station.monitor.Monitor;
import gfm.station.monitor.Warning;
import gfm.support.Text;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** The Prometheus metrics. They are fed from the cycle's records, never from the control thread. */
final class Metrics implements AutoCloseable {
  private static final Duration[] BUCKETS =
      LongStream.of(50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 1_000_000)
          .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collector = new JvmGcMetrics();

  /** Micrometer holds a counter's source only weakly. */
  private final List<Object> sources = new ArrayList<>();

  Metrics(Station station) {
    Monitor monitor = station.monitor();
    Timer latency = timer("gfm.cycle.latency", Signal.LATENCY.description());
    Timer lateness = timer("gfm.cycle.lateness", Signal.LATENESS.description());
    DoubleConsumer roundTrip = roundTrips("inverter");
    monitor.onRecord(
        record -> {
          observe(latency, record.get(Signal.LATENCY));
          observe(lateness, record.get(Signal.LATENESS));
          roundTrip.accept(record.get(Signal.ROUND_TRIP));
        });
    counter("gfm.cycles", Signal.CYCLES.description(), () -> monitor.latest().get(Signal.CYCLES));
    counter(
        "gfm.cycle.overruns",
        Signal.MISSED_CYCLES.description(),
        () -> monitor.latest().get(Signal.MISSED_CYCLES));
    counter(
        "gfm.records.dropped",
        "Cycle records that their reader was too slow for",
        station::droppedRecords);
    gauge(
        "gfm.sample.age.seconds",
        Signal.SAMPLE_AGE.description(),
        () -> monitor.latest().get(Signal.SAMPLE_AGE));
    gauge(
        "gfm.gains.on.trial",
        "1 while the gains in force have yet to pass their trial",
        () -> station.tuner().inForce().isOnTrial() ? 1 : 0);
    for (Signal signal :
        List.of(Signal.P, Signal.Q, Signal.V, Signal.I, Signal.OMEGA_U, Signal.E_U)) {
      gauge(
          "gfm.telemetry.pu",
          "Measurements and references in per unit; NaN while the data is stale",
          () -> monitor.isCurrent(monitor.latest()) ? monitor.latest().get(signal) : Double.NaN,
          "signal",
          Text.key(signal));
    }
    for (State state : State.values()) {
      gauge(
          "gfm.state",
          "1 for the supervisor's present state",
          () -> monitor.latest().state == state ? 1 : 0,
          "state",
          Text.key(state));
    }
    for (Warning warning : Warning.values()) {
      gauge(
          "gfm.warning",
          "1 while the warning stands",
          () -> station.warnings().active().containsKey(warning) ? 1 : 0,
          "warning",
          Text.key(warning));
    }
    countEvents(station);
    collector.bindTo(registry);
    new JvmMemoryMetrics().bindTo(registry);
  }

  private void countEvents(Station station) {
    Function<TripCause, Counter> trips =
        cause ->
            Counter.builder("gfm.trips")
                .description("Trips by their first cause")
                .tag("cause", Text.key(cause))
                .register(registry);
    EnumSet.allOf(TripCause.class).forEach(cause -> trips.apply(cause).increment(0));
    Counter rollbacks =
        Counter.builder("gfm.rollbacks")
            .description("Gains that failed their trial")
            .register(registry);
    station
        .monitor()
        .onEvent(
            event -> {
              if (event instanceof Event.StateChanged change && change.trip() != null) {
                trips.apply(change.trip().cause()).increment();
              } else if (event instanceof Event.RolledBack) {
                rollbacks.increment();
              }
            });
    Counter refused =
        Counter.builder("gfm.commands.refused")
            .description("Commands refused, from any front end")
            .register(registry);
    station
        .audit()
        .listen(entry -> refused.increment(entry.kind() == JournalEntry.Kind.REFUSAL ? 1 : 0));
  }

  /** Publishes a device's error counts. */
  void watch(String device, LinkHealth health) {
    for (LinkException.Kind kind : LinkException.Kind.values()) {
      counter(
          "gfm.device.errors",
          "Failed requests and connection attempts",
          () -> health.errors(kind),
          "device",
          device,
          "kind",
          Text.key(kind));
    }
    counter("gfm.device.connections", "Connections opened", health::connections, "device", device);
    counter(
        "gfm.device.stray.replies",
        "Late or repeated replies, which were discarded",
        health::strayReplies,
        "device",
        device);
    counter(
        "gfm.device.busy.replies",
        "Replies that said the device is busy",
        health::busyReplies,
        "device",
        device);
  }

  /** Publishes the counts of a device's packets. They stay at zero on other kinds of link. */
  void watchPackets(String device, ToLongFunction<PacketCounts.Kind> counts) {
    for (PacketCounts.Kind kind : PacketCounts.Kind.ALL) {
      counter(
          "gfm.device.packets",
          "UDP packets by what became of them",
          () -> counts.applyAsLong(kind),
          "device",
          device,
          "kind",
          Text.key(kind));
    }
  }

  /** Takes the durations of a device's reads, in seconds. */
  DoubleConsumer roundTrips(String device) {
    Timer timer =
        timer("gfm.device.round.trip", "Duration of a read of all points", "device", device);
    return seconds -> observe(timer, seconds);
  }

  void gauge(String name, String description, Supplier<Number> value, String... tags) {
    Gauge.builder(name, value).description(description).tags(tags).register(registry);
  }

  void counter(String name, String description, Supplier<Number> value, String... tags) {
    sources.add(value);
    FunctionCounter.builder(
            name,
            value,
            source -> Double.isNaN(source.get().doubleValue()) ? 0 : source.get().doubleValue())
        .description(description)
        .tags(tags)
        .register(registry);
  }

  Response scrape() {
    return Response.text(200, registry.scrape())
        .with("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
  }

  private Timer timer(String name, String description, String... tags) {
    return Timer.builder(name)
        .description(description)
        .tags(tags)
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }

  private static void observe(Timer timer, double seconds) {
    if (seconds >= 0) {
      timer.record(Math.round(seconds * 1e9), TimeUnit.NANOSECONDS);
    }
  }

  @Override
  public void close() {
    collector.close();
    registry.close();
  }
}
