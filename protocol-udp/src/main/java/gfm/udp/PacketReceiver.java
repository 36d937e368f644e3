package gfm.udp;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PacketCounts.Kind;
import gfm.cycle.device.Point;
import gfm.support.Text;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the newest good packet of a device, and counts all the others. */
final class PacketReceiver {
  private static final int LARGEST_DATAGRAM_BYTES = 65_536;

  /** A flood must not keep the cycle from running. */
  private static final int MOST_DATAGRAMS_AT_ONCE = 1024;

  /** With this many waiting, the system's buffer may have been full. It then drops the newest. */
  private static final int BACKLOG_DATAGRAMS = 64;

  private static final long INTERVAL_GROWTH_NANOS = 10_000;

  private final UdpSocket socket;
  private final PacketLayout layout;
  private final PacketCounts counts;
  private final LinkHealth health;
  private final Point[] points;
  private final Field[] fields;
  private final int neededBytes;
  private final @Nullable Field counter;
  private final @Nullable SequenceTracker sequence;
  private ByteBuffer incoming;
  private ByteBuffer newest;
  private int firstValue;
  private int valueBytes;
  private boolean untaken;
  private boolean everReceived;
  private long arrivalNanos = System.nanoTime();
  private long intervalNanos;
  private long latenessNanos;

  // The last datagram that was refused since a good one, to explain a silence with.
  private @Nullable Kind refusal;
  private int refusedBytes;
  private @Nullable InetAddress stranger;

  PacketReceiver(UdpSocket socket, PacketLayout layout, PacketCounts counts, LinkHealth health) {
    this.health = health;
    this.socket = socket;
    this.layout = layout;
    this.counts = counts;
    points = layout.in().keySet().toArray(Point[]::new);
    fields = layout.in().values().toArray(Field[]::new);
    neededBytes = layout.inBytes();
    incoming = ByteBuffer.allocateDirect(LARGEST_DATAGRAM_BYTES).order(layout.order());
    newest = ByteBuffer.allocateDirect(LARGEST_DATAGRAM_BYTES).order(layout.order());
    boolean hasHeader = layout.framing() != Framing.RAW;
    counter = hasHeader ? null : layout.in().get(Point.SAMPLE_COUNTER);
    sequence =
        hasHeader
            ? new SequenceTracker(FieldType.UINT32.span(), true, counts)
            : counter == null ? null : new SequenceTracker(counter.type().span(), false, counts);
  }

  /** Takes in every datagram that is waiting, and returns how many good packets they held. */
  int drain() throws LinkException {
    long nanos = System.nanoTime();
    int good = 0;
    int datagrams = 0;
    for (; datagrams < MOST_DATAGRAMS_AT_ONCE; datagrams++) {
      InetAddress sender = socket.receive(incoming);
      if (sender == null) {
        break;
      } else if (sender.equals(socket.peer.getAddress())) {
        good += unpack(nanos);
      } else {
        counts.add(Kind.FOREIGN, 1);
        stranger = sender;
      }
    }
    if (good > 0) {
      noteArrival(good, nanos, datagrams < BACKLOG_DATAGRAMS);
    }
    return good;
  }

  /** Goes through the messages of one datagram, and returns how many were good. */
  private int unpack(long nanos) {
    Framing framing = layout.framing();
    int end = incoming.position();
    int good = 0;
    int at = 0;
    do {
      int length = framing.valuesLength(incoming, at, end);
      if (length < 0) {
        refuse(length == Framing.SHORT ? Kind.SHORT : Kind.MALFORMED, end);
        break;
      } else if (layout.id().isPresent() && framing.id(incoming, at) != layout.id().getAsInt()) {
        refuse(Kind.MALFORMED, end);
      } else if (length < neededBytes) {
        refuse(Kind.SHORT, end);
      } else if (isNewer(at, nanos)) {
        good++;
        firstValue = at + framing.headerBytes();
        valueBytes = length;
      } else {
        refusal = Kind.REPEATED;
      }
      at += framing.headerBytes() + length;
    } while (at < end);
    if (good > 0) {
      ByteBuffer spare = newest;
      newest = incoming;
      incoming = spare;
    }
    return good;
  }

  private boolean isNewer(int at, long nanos) {
    return sequence == null
        || sequence.accepts(
            counter == null
                ? (double) layout.framing().sequence(incoming, at)
                : counter.get(incoming, at),
            nanos,
            intervalNanos);
  }

  private void refuse(Kind kind, int bytes) {
    counts.add(kind, 1);
    refusal = kind;
    refusedBytes = bytes;
  }

  /**
   * Counts the good packets, and follows the sender's pace.
   *
   * @param usable false if the newest of them may be old, so that the next one must be waited for
   */
  private void noteArrival(int good, long nanos, boolean usable) {
    counts.add(Kind.GOOD, good);
    int thinned = good + (untaken ? 1 : 0) - (usable ? 1 : 0);
    if (thinned > 0) {
      counts.add(Kind.THINNED, thinned);
    }
    if (everReceived) {
      long gapNanos = nanos - arrivalNanos;
      // A silence or a stall moves the estimate only a little.
      intervalNanos +=
          intervalNanos == 0
              ? gapNanos / good
              : (Math.min(gapNanos / good, 2 * intervalNanos + INTERVAL_GROWTH_NANOS)
                      - intervalNanos)
                  / 8;
      latenessNanos =
          good > 1 ? intervalNanos : Math.max(0, Math.min(intervalNanos, gapNanos - intervalNanos));
    }
    if (!everReceived && layout.framing() == Framing.RAW) {
      remarkOnHeader();
    }
    arrivalNanos = nanos;
    everReceived = true;
    untaken = usable;
    refusal = null;
    stranger = null;
  }

  /** A header that is read as values shifts every point, which can look like one faulty sensor. */
  private void remarkOnHeader() {
    for (Framing other : List.of(Framing.OPAL_ASYNC_IP, Framing.VILLAS_BINARY)) {
      ByteBuffer packet =
          newest
              .duplicate()
              .clear()
              .order(
                  other == Framing.VILLAS_BINARY ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      int length = other.valuesLength(packet, 0, valueBytes);
      boolean readAsValues =
          layout.in().entrySet().stream()
              .anyMatch(
                  each ->
                      each.getKey() != Point.SAMPLE_COUNTER
                          && each.getValue().offset() < other.headerBytes());
      if (length > 0 && other.headerBytes() + length == valueBytes && readAsValues) {
        health.remark(
            "The packets seem to start with a header, which the profile reads as values. Try framing: "
                + Text.key(other)
                + ".");
      }
    }
  }

  /** Whether there is a good packet that has not been decoded yet. */
  boolean hasUntaken() {
    return untaken;
  }

  /** Whether a good packet has come within this time. */
  boolean isCurrent(long maxAgeNanos) {
    return everReceived && System.nanoTime() - arrivalNanos <= maxAgeNanos;
  }

  /** Decodes the newest good packet. */
  void take(double[] raw) {
    untaken = false;
    for (int i = 0; i < fields.length; i++) {
      raw[points[i].ordinal()] = fields[i].get(newest, firstValue);
    }
  }

  /** One point of the newest good packet. */
  double peek(Field field) {
    return field.get(newest, firstValue);
  }

  /** Copies the newest good packet in the form that {@link PacketLayout#image} takes. */
  int copyWire(double[] into) {
    int bytes = Math.min(valueBytes, neededBytes + Framing.VILLAS_BINARY.headerBytes());
    into[0] = bytes;
    for (int i = 0; i < bytes; i++) {
      into[i + 1] = newest.get(firstValue + i);
    }
    return bytes + 1;
  }

  /** When the newest good packet came. Before the first, it is when the socket was opened. */
  long arrivalNanos() {
    return arrivalNanos;
  }

  long intervalNanos() {
    return intervalNanos;
  }

  long latenessNanos() {
    return latenessNanos;
  }

  /** The error for a time without good packets. It says what came instead. */
  LinkException silence() {
    String framing = Text.key(layout.framing());
    String instead = "";
    if (refusal == Kind.SHORT) {
      instead =
          "; its packets of "
              + refusedBytes
              + " bytes are short. With framing "
              + framing
              + " the profile needs "
              + (layout.framing().headerBytes() + neededBytes)
              + (layout.framing() == Framing.RAW
                  ? ""
                  : ", and as many as the header states. Check byte-order too");
    } else if (refusal == Kind.MALFORMED) {
      instead =
          "; its packets of "
              + refusedBytes
              + " bytes have no header of framing "
              + framing
              + (layout.id().isPresent() ? " with device-id " + layout.id().getAsInt() : "");
    } else if (refusal != null) {
      instead = "; the counter in its packets does not go up";
    } else if (stranger != null) {
      instead =
          "; packets come from " + stranger.getHostAddress() + ", which is not the host in the URL";
    }
    return new LinkException(
        LinkException.Kind.LATE,
        "no good packet from "
            + socket.peer.getAddress().getHostAddress()
            + " has reached "
            + UdpSocket.name(socket.local)
            + instead);
  }
}
