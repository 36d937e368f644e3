package gfm.core.command;

import gfm.control.Range;
import gfm.core.Role;
import gfm.core.Text;
import gfm.core.Unit;
import gfm.core.device.LinkException;
import gfm.core.device.LinkHealth;
import gfm.core.device.LinkSource;
import gfm.core.device.Point;
import gfm.core.device.PointLink;
import gfm.core.device.Profile;
import gfm.core.device.Scaling;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads and commands the grid simulator. It is slow, so its owner polls it on a thread of its own;
 * the cycle never waits for it. It changes a setting only on an operator's command.
 */
public final class GridPort {
  private static final long PATIENCE_SECONDS = 10;
  private static final int MOST_WAITING = 4;
  private static final int READ_BACK_ATTEMPTS = 6;
  private static final long READ_BACK_PAUSE_NANOS = 200_000_000;

  /** One poll's values in per unit. */
  public record Reading(long nanos, double roundTripSeconds, Map<GridSignal, Double> values) {}

  private final Station station;
  private final GridSettings settings;
  private final Profile profile;
  private final LinkSource source;
  private final LinkHealth health;
  private final GridWatch watch;
  private final List<GridSignal> signals;
  private final ReentrantLock turn = new ReentrantLock(true);
  private final List<Consumer<Reading>> listeners = new CopyOnWriteArrayList<>();
  private volatile Reading latest;

  public GridPort(
      Station station,
      GridSettings settings,
      Profile profile,
      LinkSource source,
      LinkHealth health) {
    this.station = station;
    this.settings = settings;
    this.profile = profile;
    this.source = source;
    this.health = health;
    watch = new GridWatch(station, settings);
    signals =
        Stream.of(GridSignal.values())
            .filter(
                signal ->
                    profile.has(signal.point())
                        || signal.phases().stream().anyMatch(phase -> profile.has(phase.point())))
            .toList();
    latest = new Reading(station.clock().nanos(), Double.NaN, Map.of());
  }

  public GridSettings settings() {
    return settings;
  }

  /** The signals that the profile provides. */
  public List<GridSignal> signals() {
    return signals;
  }

  /** The newest value; NaN if there is none or it is too old. */
  public double value(GridSignal signal) {
    return isCurrent() ? latest.values().getOrDefault(signal, Double.NaN) : Double.NaN;
  }

  public boolean isCurrent() {
    return !latest.values().isEmpty() && !isLost();
  }

  public String identity() {
    return health.identity();
  }

  public void onReading(Consumer<Reading> listener) {
    listeners.add(listener);
  }

  /** Takes one reading, and acts on a fault, a lost link or a disagreement. */
  public void poll() {
    turn.lock();
    try {
      PointLink link = source.link();
      if (link != null) {
        latest = read(link);
        listeners.forEach(listener -> listener.accept(latest));
      }
    } catch (LinkException e) {
      source.failed(e);
    } finally {
      turn.unlock();
    }
    watch.check(
        isLost(),
        health.lastError(),
        latest.values().getOrDefault(GridSignal.FAULT, 0.0) != 0,
        value(GridSignal.P));
  }

  public void setVoltage(Actor actor, double perUnit) throws Refusal {
    command(
        actor,
        GridSignal.SET_V.path(),
        Text.number(perUnit),
        link ->
            set(link, GridSignal.SET_V, inRange(GridSignal.SET_V, perUnit, settings.voltage())));
  }

  public void setFrequency(Actor actor, double perUnit) throws Refusal {
    command(
        actor,
        GridSignal.SET_OMEGA.path(),
        Text.number(perUnit),
        link ->
            set(
                link,
                GridSignal.SET_OMEGA,
                inRange(GridSignal.SET_OMEGA, perUnit, settings.frequency())));
  }

  public void setOutput(Actor actor, boolean on) throws Refusal {
    command(
        actor,
        GridSignal.OUTPUT.path(),
        on ? "on" : "off",
        link -> {
          if (on && setting(link, GridSignal.OUTPUT) == 0) {
            if (station.monitor().latest().enabled) {
              throw new Refusal(
                  Refusal.Kind.WRONG_STATE,
                  "The converter is energised and not in step with the grid simulator. Stop it first.");
            }
            // After a power cycle, the instrument may hold any setting at all.
            requireSafeSetting(link, GridSignal.SET_V, settings.voltage());
            requireSafeSetting(link, GridSignal.SET_OMEGA, settings.frequency());
          }
          set(link, GridSignal.OUTPUT, on ? 1 : 0);
        });
  }

  public void clearFault(Actor actor) throws Refusal {
    command(
        actor,
        "Grid.ClearFault",
        "",
        link ->
            link.writeOne(
                require(Point.FAULT_RESET), profile.scaling(Point.FAULT_RESET).trueValue()));
  }

  @FunctionalInterface
  private interface Work {
    void run(PointLink link) throws Refusal, LinkException;
  }

  private void command(Actor actor, String subject, String asked, Work work) throws Refusal {
    String before =
        signals.stream()
            .filter(signal -> signal.path().equals(subject))
            .map(signal -> Text.number(value(signal)))
            .findFirst()
            .orElse("");
    station
        .audit()
        .attempt(
            actor,
            Role.OPERATOR,
            subject,
            asked,
            () -> {
              try {
                if (turn.getQueueLength() >= MOST_WAITING
                    || !turn.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                  throw unavailable("it is busy");
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw unavailable("the daemon is shutting down");
              }
              try {
                PointLink link = source.link();
                if (link == null) {
                  throw unavailable(health.lastError());
                }
                work.run(link);
                return true;
              } catch (LinkException e) {
                source.failed(e);
                throw unavailable(String.valueOf(e.getMessage()));
              } finally {
                turn.unlock();
              }
            });
    station
        .audit()
        .note(
            station
                .audit()
                .entry(Entry.Kind.COMMAND, actor, subject, "")
                .withValues(before, asked));
  }

  /** Writes a setting, rounded to the instrument's step, and reads it back until it shows. */
  private void set(PointLink link, GridSignal signal, double value) throws Refusal, LinkException {
    Point point = require(signal.point());
    Scaling scaling = profile.scaling(point);
    double raw =
        point.kind() == Point.Kind.FLAG
            ? scaling.raw(value != 0)
            : link.quantise(point, scaling.raw(value * signal.base(station.settings().bases())));
    link.writeOne(point, raw);
    double shown = setting(link, signal);
    for (int attempt = 1; !(Math.abs(shown - perUnit(signal, raw)) < 1e-5); attempt++) {
      if (attempt == READ_BACK_ATTEMPTS) {
        throw unavailable(
            "it shows " + Text.number(shown) + " instead of " + Text.number(perUnit(signal, raw)));
      }
      station.clock().pause(READ_BACK_PAUSE_NANOS);
      shown = setting(link, signal);
    }
    Map<GridSignal, Double> values = new HashMap<>(latest.values());
    values.replace(signal, shown);
    latest = new Reading(latest.nanos(), latest.roundTripSeconds(), values);
  }

  private Reading read(PointLink link) throws LinkException {
    long since = station.clock().nanos();
    double[] raw = new double[Point.ALL.size()];
    link.read(raw);
    Map<GridSignal, Double> values = new EnumMap<>(GridSignal.class);
    for (GridSignal signal : signals) {
      if (!profile.has(signal.point())) {
        double sum =
            signal.phases().stream()
                .mapToDouble(phase -> values.getOrDefault(phase, Double.NaN))
                .sum();
        values.put(signal, signal == GridSignal.P ? sum : sum / 3);
      } else {
        values.put(
            signal,
            signal.point().isWritten()
                ? setting(link, signal)
                : perUnit(signal, raw[signal.point().ordinal()]));
      }
    }
    long now = station.clock().nanos();
    return new Reading(now, (now - since) * 1e-9, values);
  }

  private double setting(PointLink link, GridSignal signal) throws LinkException {
    return profile.has(signal.point()) ? perUnit(signal, link.readOne(signal.point())) : Double.NaN;
  }

  private void requireSafeSetting(PointLink link, GridSignal signal, Range range)
      throws Refusal, LinkException {
    if (profile.has(signal.point())) {
      // A setting at the very limit may have been rounded past it.
      inRange(signal, setting(link, signal), new Range(range.min() - 0.001, range.max() + 0.001));
    }
  }

  private double perUnit(GridSignal signal, double raw) {
    Scaling scaling = profile.scaling(signal.point());
    return signal.siUnit() == Unit.NONE
        ? (scaling.isSet(raw) ? 1 : 0)
        : scaling.value(raw) / signal.base(station.settings().bases());
  }

  private boolean isLost() {
    return (station.clock().nanos() - latest.nanos()) * 1e-9 > settings.maxAgeSeconds();
  }

  private Point require(Point point) throws Refusal {
    if (!profile.has(point)) {
      throw new Refusal(
          Refusal.Kind.INVALID, "The grid simulator's profile has no " + point.key() + " point.");
    }
    return point;
  }

  private static double inRange(GridSignal signal, double value, Range range) throws Refusal {
    if (!range.contains(value)) {
      throw new Refusal(
          Refusal.Kind.UNSAFE,
          signal.path()
              + " = "
              + Text.number(value)
              + " pu is outside grid.limits, "
              + Text.number(range.min(), 3)
              + " to "
              + Text.number(range.max(), 3)
              + " pu.");
    }
    return value;
  }

  private static Refusal unavailable(String why) {
    return new Refusal(
        Refusal.Kind.UNAVAILABLE, "The grid simulator did not confirm it: " + why + ".");
  }
}
