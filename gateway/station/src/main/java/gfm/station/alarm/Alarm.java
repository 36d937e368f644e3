package gfm.station.alarm;

import gfm.station.audit.JournalEntry;
import java.time.Instant;

/**
 * An alarm's state.
 *
 * @param id such as {@code trip.over-current} or {@code warning.journal}
 * @param severity from 1 to 1000, as in OPC UA
 * @param confirmed false from an acknowledgement until someone says that the cause was dealt with
 * @param raised when it last became active
 * @param time when it last changed
 * @param user who last acted on it
 */
public record Alarm(
    String id,
    String name,
    int severity,
    boolean active,
    boolean acknowledged,
    boolean confirmed,
    String message,
    Instant raised,
    Instant time,
    String user,
    String comment,
    boolean enabled,
    Shelving shelving) {

  static Alarm normal(String id, String name, int severity) {
    return new Alarm(
        id,
        name,
        severity,
        false,
        true,
        true,
        name,
        Instant.EPOCH,
        Instant.EPOCH,
        "",
        "",
        true,
        Shelving.NONE);
  }

  /** Whether it is shelved or disabled. Its protection acts all the same. */
  public boolean silenced() {
    return !enabled || shelving.mode() != Shelving.Mode.UNSHELVED;
  }

  /** Whether an alarm list shows it. A silenced alarm stays listed, so that nobody forgets it. */
  public boolean listed() {
    return active || !acknowledged || silenced();
  }

  Alarm raisedAt(Instant at, String text) {
    return new Alarm(
        id, name, severity, true, false, true, text, at, at, "", "", enabled, shelving);
  }

  Alarm inactive(Instant at) {
    return new Alarm(
        id,
        name,
        severity,
        false,
        acknowledged,
        confirmed,
        message,
        raised,
        at,
        user,
        comment,
        enabled,
        shelving);
  }

  /** After an acknowledgement, a confirmation or a comment. */
  Alarm answered(JournalEntry entry, boolean nowAcknowledged, boolean nowConfirmed) {
    return new Alarm(
        id,
        name,
        severity,
        active,
        nowAcknowledged,
        nowConfirmed,
        message,
        raised,
        entry.time(),
        entry.user(),
        entry.detail().isEmpty() ? comment : entry.detail(),
        enabled,
        shelving);
  }

  Alarm handled(JournalEntry entry, boolean nowEnabled, Shelving nowShelving) {
    return new Alarm(
        id,
        name,
        severity,
        active,
        acknowledged,
        confirmed,
        message,
        raised,
        entry.time(),
        entry.user(),
        comment,
        nowEnabled,
        nowShelving);
  }
}
