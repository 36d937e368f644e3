package gfm.console;

import gfm.console.http.Response;
import gfm.console.http.WebSocket;
import gfm.station.Recordings;
import gfm.station.Station;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.monitor.LastStep;
import gfm.support.Clock;
import gfm.support.Threads;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Sends the status, events and plot rows to the browsers. A browser that falls behind is skipped
 * until it catches up.
 */
public final class LiveStream implements AutoCloseable {
  static final String PATH = "/stream";

  private static final int MAX_VIEWERS = 16;
  private static final int MAX_EVENTS = 50;
  private static final long FRAME_NANOS = 100_000_000;

  private final class Viewer {
    final WebSocket socket;
    final ApiCall call;
    long nextRow;
    long nextEvent;

    Viewer(WebSocket socket, ApiCall call) {
      this.socket = socket;
      this.call = call;
    }

    void send(Map<String, @Nullable Object> status) {
      List<Object> newEvents;
      synchronized (events) {
        newEvents = List.copyOf(events.tailMap(nextEvent).values());
        nextEvent = eventCount;
      }
      RecentRows.Batch batch = rows.since(nextRow);
      nextRow = batch.next();
      socket.send(batch.bytes().array());
      socket.send(
          Json.write(Json.object("status", status, "events", newEvents, "lastStep", latestStep())));
    }
  }

  private final Station station;
  private final RequestAuthenticator authenticator;
  private final RecentRows rows = new RecentRows();
  private final LastStep lastStep;
  private final NavigableMap<Long, Object> events = new TreeMap<>();
  private final List<Viewer> viewers = new CopyOnWriteArrayList<>();
  private long eventCount;
  private volatile boolean closed;

  /** Starts the broadcast thread. */
  public LiveStream(Station station, RequestAuthenticator authenticator) {
    this.station = station;
    this.authenticator = authenticator;
    Clock clock = station.clock();
    double periodSeconds = station.settings().sampling().periodSeconds();
    lastStep = station.lastStep();
    MinMaxDecimator decimator =
        new MinMaxDecimator(periodSeconds, RecentRows.ROWS_PER_SECOND, rows::add);

    station
        .monitor()
        .onRecord(
            record ->
                decimator.add(
                    Recordings.epochNanos(clock.instantOf(record.inputs.nanos)) * 1e-9, record));
    station.audit().listen(this::addEvent);
    Threads.daemon("gfm-stream", this::broadcast).start();
  }

  public List<Route> routes() {
    return List.of(
        stream(),
        Route.get(
            "/step",
            "The measured response to the latest step of P_set; null before the first",
            call -> Json.object("step", latestStep())));
  }

  private @Nullable Object latestStep() {
    return lastStep.latest().map(JsonViews::step).orElse(null);
  }

  private Route stream() {
    return Route.get(
        PATH,
        "A WebSocket with the status, events and plot rows, ten times a second",
        call -> {
          if (!call.request().header("upgrade").equalsIgnoreCase("websocket")) {
            throw call.invalid("This route is a WebSocket.");
          }
          if (viewers.size() >= MAX_VIEWERS) {
            throw new Refusal(Refusal.Kind.UNAVAILABLE, MAX_VIEWERS + " streams are open already.");
          }
          return Response.webSocket(socket -> viewers.add(new Viewer(socket, call)));
        });
  }

  private void addEvent(JournalEntry entry) {
    if (entry.kind() != JournalEntry.Kind.LOGIN) {
      synchronized (events) {
        events.put(eventCount++, JsonViews.entry(entry));
        events.headMap(eventCount - MAX_EVENTS).clear();
      }
    }
  }

  private void broadcast() {
    while (!closed) {
      station.clock().pause(FRAME_NANOS);
      viewers.removeIf(viewer -> !viewer.socket.isOpen());
      Map<String, @Nullable Object> status =
          viewers.isEmpty() ? Map.of() : JsonViews.status(station);
      for (Viewer viewer : viewers) {
        if (!authenticator.isStillLoggedIn(viewer.call.request(), viewer.call.actor())) {
          viewer.socket.close();
        } else if (viewer.socket.isKeepingUp()) {
          viewer.send(status);
        }
      }
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
