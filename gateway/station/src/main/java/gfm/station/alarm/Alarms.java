package gfm.station.alarm;

import static java.util.Objects.requireNonNull;

import gfm.cycle.record.TripCause;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.station.monitor.Warning;
import gfm.support.Clock;
import gfm.support.Text;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One alarm for each cause of a trip and for each warning. Their states are derived from journal
 * entries, so they return after a restart. Nothing here reaches a protection.
 */
public final class Alarms {
  /** An output that may be on after a stop outranks everything else. */
  private static final int OUTPUT_ON_SEVERITY = 1000;

  private static final int TRIP_SEVERITY = 900;
  private static final int WARNING_SEVERITY = 500;
  private static final Set<TripCause> NEVER_TRIP = EnumSet.of(TripCause.MONITOR_ONLY);

  private final Audit audit;
  private final Clock clock;
  private final Map<String, Alarm> alarms = new ConcurrentSkipListMap<>();
  private final List<Consumer<Alarm>> listeners = new CopyOnWriteArrayList<>();

  /** On the monotonic clock, so that setting the calendar back does not prolong a shelving. */
  private final Map<String, Long> unshelveNanos = new ConcurrentHashMap<>();

  public Alarms(Audit audit, Clock clock, List<JournalEntry> past) {
    this.audit = audit;
    this.clock = clock;
    Stream.of(TripCause.values())
        .filter(cause -> !NEVER_TRIP.contains(cause))
        .forEach(cause -> define("trip." + Text.key(cause), cause.label(), TRIP_SEVERITY));
    Stream.of(Warning.values())
        .forEach(
            warning ->
                define(
                    "warning." + Text.key(warning),
                    warning.label(),
                    warning == Warning.OUTPUT_ON ? OUTPUT_ON_SEVERITY : WARNING_SEVERITY));
    past.forEach(this::apply);
    alarms.replaceAll((id, alarm) -> alarm.inactive(alarm.time()));
    // The alarm that a one-shot shelving was meant for has ended with the last run.
    unshelveNanos.replaceAll(
        (id, nanos) ->
            requireNonNull(alarms.get(id)).shelving().mode() == Shelving.Mode.ONE_SHOT
                ? clock.nanos()
                : nanos);
  }

  /** The listener gets each new state, and must not block. */
  public void listen(Consumer<Alarm> listener) {
    listeners.add(listener);
  }

  public List<Alarm> all() {
    return List.copyOf(alarms.values());
  }

  public Optional<Alarm> find(String id) {
    return Optional.ofNullable(alarms.get(id));
  }

  /** The alarms that are active, unacknowledged, shelved or disabled. */
  public List<Alarm> retained() {
    return alarms.values().stream().filter(Alarm::listed).toList();
  }

  /** The alarms that call for an acknowledgement. */
  public List<Alarm> waiting() {
    return alarms.values().stream()
        .filter(alarm -> !alarm.acknowledged() && !alarm.silenced())
        .toList();
  }

  /** Until the alarm's shelving ends by itself; zero if it is not shelved. */
  public double shelvedSecondsLeft(String id) {
    Long nanos = unshelveNanos.get(id);
    return nanos == null ? 0 : Math.max(0, (double) (nanos - clock.nanos()) * 1e-9);
  }

  /** The alarm that an entry raises, if it does, as if nobody had silenced it. */
  public Optional<Alarm> raisedBy(JournalEntry entry) {
    return find(raises(entry) ? idOf(entry) : "")
        .map(
            alarm ->
                Alarm.normal(alarm.id(), alarm.name(), alarm.severity())
                    .raisedAt(entry.time(), entry.detail()));
  }

  /** Ends the shelvings whose time is up. */
  public void poll() {
    unshelveNanos.forEach(
        (id, nanos) -> {
          if (clock.nanos() - nanos >= 0 && unshelveNanos.remove(id, nanos)) {
            unshelve(id, "The shelving has run out.");
          }
        });
  }

  public void onEntry(JournalEntry entry) {
    // Outside the lock, since the journal's other listeners take locks of their own.
    apply(entry).stream()
        .filter(cleared -> cleared.shelving().mode() == Shelving.Mode.ONE_SHOT)
        .forEach(cleared -> unshelve(cleared.id(), "The alarm has cleared."));
  }

  /** Returns the alarms that the entry has cleared. */
  private synchronized List<Alarm> apply(JournalEntry entry) {
    if (raises(entry)) {
      find(idOf(entry)).ifPresent(alarm -> update(alarm.raisedAt(entry.time(), entry.detail())));
    } else {
      find(entry.subject()).ifPresent(alarm -> applyAction(alarm, entry));
    }
    List<Alarm> cleared =
        alarms.values().stream().filter(alarm -> alarm.active() && clears(entry, alarm)).toList();
    cleared.forEach(alarm -> update(alarm.inactive(entry.time())));
    return cleared;
  }

  private void applyAction(Alarm alarm, JournalEntry entry) {
    switch (entry.kind()) {
      case ACKNOWLEDGEMENT -> update(alarm.answered(entry, true, false));
      case CONFIRMATION -> update(alarm.answered(entry, alarm.acknowledged(), true));
      case COMMENT -> update(alarm.answered(entry, alarm.acknowledged(), alarm.confirmed()));
      case ENABLING ->
          update(
              alarm.handled(
                  entry, !entry.newValue().equals(AlarmCommands.DISABLED), alarm.shelving()));
      case SHELVING -> {
        Shelving shelving = Shelving.of(entry);
        if (shelving.mode() == Shelving.Mode.UNSHELVED) {
          unshelveNanos.remove(alarm.id());
        } else {
          unshelveNanos.put(alarm.id(), clock.nanos() + shelving.leftAt(clock.now()).toNanos());
        }
        update(alarm.handled(entry, alarm.enabled(), shelving));
      }
      default -> {}
    }
  }

  private void unshelve(String id, String why) {
    audit.note(
        audit
            .entry(JournalEntry.Kind.SHELVING, Actor.GATEWAY, id, why)
            .withValues("", Shelving.UNSHELVED));
  }

  private void define(String id, String name, int severity) {
    alarms.put(id, Alarm.normal(id, name, severity));
  }

  private void update(Alarm alarm) {
    alarms.put(alarm.id(), alarm);
    listeners.forEach(listener -> listener.accept(alarm));
  }

  private static boolean raises(JournalEntry entry) {
    return entry.kind() == JournalEntry.Kind.TRIP || entry.raisesWarning();
  }

  private static boolean clears(JournalEntry entry, Alarm alarm) {
    return entry.clearsWarning()
        ? alarm.id().equals(idOf(entry))
        : entry.kind() == JournalEntry.Kind.STATE && alarm.id().startsWith("trip.");
  }

  private static String idOf(JournalEntry entry) {
    return Text.key(entry.kind()) + "." + entry.subject();
  }
}
