package gfm.station;

import gfm.cycle.parameter.Role;
import gfm.cycle.record.TripCause;
import gfm.station.monitor.Warning;
import gfm.support.Text;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One alarm for each cause of a trip and for each warning. Their states are derived from journal
 * entries, so unacknowledged alarms return after a restart.
 */
public final class Alarms {
  /** An output that may be on after a stop outranks everything else. */
  private static final int OUTPUT_ON_SEVERITY = 1000;

  private static final int TRIP_SEVERITY = 900;
  private static final int WARNING_SEVERITY = 500;
  private static final Set<TripCause> NEVER_TRIP = EnumSet.of(TripCause.MONITOR_ONLY);

  /**
   * An alarm's state.
   *
   * @param id such as {@code trip.over-current} or {@code warning.journal}
   * @param severity from 1 to 1000, as in OPC UA
   * @param raised when it last became active
   * @param time when it last changed
   * @param user who acknowledged it
   */
  public record Alarm(
      String id,
      String name,
      int severity,
      boolean active,
      boolean acknowledged,
      String message,
      Instant raised,
      Instant time,
      String user,
      String comment) {
    boolean needsAttention() {
      return active || !acknowledged;
    }

    Alarm inactive(Instant at) {
      return new Alarm(id, name, severity, false, acknowledged, message, raised, at, user, comment);
    }
  }

  private final Audit audit;
  private final Map<String, Alarm> alarms = new ConcurrentSkipListMap<>();
  private final List<Consumer<Alarm>> listeners = new CopyOnWriteArrayList<>();

  Alarms(Audit audit, List<JournalEntry> past) {
    this.audit = audit;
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
    past.forEach(this::onEntry);
    alarms.replaceAll((id, alarm) -> alarm.inactive(alarm.time()));
  }

  /** The listener gets each new state, and must not block. */
  public void listen(Consumer<Alarm> listener) {
    listeners.add(listener);
  }

  public List<Alarm> all() {
    return List.copyOf(alarms.values());
  }

  /** The alarms that are active or unacknowledged. */
  public List<Alarm> retained() {
    return alarms.values().stream().filter(Alarm::needsAttention).toList();
  }

  /** The alarm that an entry raises, if it does. */
  public Optional<Alarm> raisedBy(JournalEntry entry) {
    boolean raises = entry.kind() == JournalEntry.Kind.TRIP || entry.raisesWarning();
    return raises
        ? Optional.ofNullable(alarms.get(idOf(entry)))
            .map(
                alarm ->
                    new Alarm(
                        alarm.id(),
                        alarm.name(),
                        alarm.severity(),
                        true,
                        false,
                        entry.detail(),
                        entry.time(),
                        entry.time(),
                        "",
                        ""))
        : Optional.empty();
  }

  /** Acknowledges one alarm, or all unacknowledged alarms if the id is empty. It resets no trip. */
  public void acknowledge(Actor actor, String id, String comment) throws Refusal {
    List<Alarm> waiting =
        audit.attemptDespiteLock(
            actor,
            Role.OPERATOR,
            "Acknowledge",
            Text.printable(id),
            () -> {
              List<Alarm> found =
                  alarms.values().stream()
                      .filter(
                          alarm -> !alarm.acknowledged() && (id.isEmpty() || alarm.id().equals(id)))
                      .toList();
              if (found.isEmpty()) {
                throw new Refusal(
                    Refusal.Kind.WRONG_STATE, "There is no such unacknowledged alarm.");
              }
              return found;
            });
    waiting.forEach(
        alarm ->
            audit.note(
                JournalEntry.Kind.ACKNOWLEDGEMENT, actor, alarm.id(), Text.printable(comment)));
  }

  synchronized void onEntry(JournalEntry entry) {
    raisedBy(entry).ifPresent(this::update);
    for (Alarm alarm : alarms.values()) {
      boolean cleared = entry.clearsWarning() && alarm.id().equals(idOf(entry));
      boolean reset = entry.kind() == JournalEntry.Kind.STATE && alarm.id().startsWith("trip.");
      if (alarm.active() && (cleared || reset)) {
        update(alarm.inactive(entry.time()));
      } else if (entry.kind() == JournalEntry.Kind.ACKNOWLEDGEMENT
          && alarm.id().equals(entry.subject())) {
        update(
            new Alarm(
                alarm.id(),
                alarm.name(),
                alarm.severity(),
                alarm.active(),
                true,
                alarm.message(),
                alarm.raised(),
                entry.time(),
                entry.user(),
                entry.detail()));
      }
    }
  }

  private void define(String id, String name, int severity) {
    alarms.put(
        id, new Alarm(id, name, severity, false, true, name, Instant.EPOCH, Instant.EPOCH, "", ""));
  }

  private void update(Alarm alarm) {
    alarms.put(alarm.id(), alarm);
    listeners.forEach(listener -> listener.accept(alarm));
  }

  private static String idOf(JournalEntry entry) {
    return Text.key(entry.kind()) + "." + entry.subject();
  }
}
