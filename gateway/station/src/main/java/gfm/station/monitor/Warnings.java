package gfm.station.monitor;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** The active warnings. Any thread but the control thread may raise or clear one. */
public final class Warnings {
  /** Is called when a warning is raised or cleared. It must not block. */
  @FunctionalInterface
  public interface Listener {
    void changed(Warning warning, boolean active, String message);
  }

  private static final Pattern NUMBERS = Pattern.compile("[-\\d.]+");

  private final Map<Warning, String> active = new ConcurrentSkipListMap<>();
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();

  public void listen(Listener listener) {
    listeners.add(listener);
  }

  public void raise(Warning warning, String detail) {
    String message = warning.label() + ": " + detail;
    String before = active.put(warning, message);
    // Listeners are not called again if only the numbers in the message have changed.
    if (before == null || !withoutNumbers(before).equals(withoutNumbers(message))) {
      listeners.forEach(listener -> listener.changed(warning, true, message));
    }
  }

  public void clear(Warning warning) {
    if (active.remove(warning) != null) {
      listeners.forEach(
          listener -> listener.changed(warning, false, "Cleared: " + warning.label()));
    }
  }

  private static String withoutNumbers(String message) {
    return NUMBERS.matcher(message).replaceAll("");
  }

  /** The message of each active warning. */
  public Map<Warning, String> active() {
    return Collections.unmodifiableMap(active);
  }
}
