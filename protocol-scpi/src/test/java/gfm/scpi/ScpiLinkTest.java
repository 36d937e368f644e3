package gfm.scpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.ListSegment;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.support.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class ScpiLinkTest {
  private static final ReplyUnit VOLTS = new ReplyUnit("V", 1, 1);
  private static final Dialect DIALECT =
      new Dialect(
          "*IDN?",
          "618",
          "SYST:ERR?",
          List.of("No Error"),
          "\n",
          Duration.ZERO,
          Duration.ZERO,
          Map.of(
              Point.VA_RMS,
              new Dialect.Command("INST:NSEL 1", "FETC:VOLT:AC?", List.of(), List.of(), 0, VOLTS),
              Point.IA_RMS,
              new Dialect.Command(
                  "INST:NSEL 1",
                  "FETC:CURR:AC?",
                  List.of(),
                  List.of(),
                  0,
                  new ReplyUnit("A", 1, 1)),
              Point.FREQUENCY_REF,
              new Dialect.Command(
                  "", "FREQ?", List.of(), List.of(), 0.01, new ReplyUnit("Hz", 1, 1)),
              Point.VOLTAGE_REF,
              new Dialect.Command(
                  "",
                  "VOLT:AC?",
                  List.of(new Dialect.Line("VOLT:AC {}", Duration.ZERO)),
                  List.of(),
                  0.1,
                  VOLTS)),
          new Dialect.ListMode(
              lines(
                  "LIST:DWEL {milliseconds},0",
                  "LIST:SHAP {each A}",
                  "V {from-voltage} {to-voltage}",
                  "F {from-frequency} {to-frequency}"),
              lines("TRIG ON"),
              lines("TRIG OFF"),
              100));

  private final Queue<String> heard = new ConcurrentLinkedQueue<>();
  private final LinkHealth health = new LinkHealth();

  private static List<Dialect.Line> lines(String... texts) {
    return Stream.of(texts).map(text -> new Dialect.Line(text, Duration.ZERO)).toList();
  }

  /** An instrument that gives these replies to its queries in turn, and then falls silent. */
  private PointLink open(int timeoutMillis, String... replies) throws Exception {
    ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    Queue<String> script = new ArrayDeque<>(List.of(replies));
    Threads.daemon(
            "instrument",
            () -> {
              try (server;
                  Socket socket = server.accept()) {
                var in =
                    new BufferedReader(
                        new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                  heard.add(line);
                  if (line.endsWith("?") && !script.isEmpty()) {
                    socket
                        .getOutputStream()
                        .write((script.remove() + "\n").getBytes(StandardCharsets.US_ASCII));
                  }
                }
              } catch (IOException e) {
                heard.add(e.toString());
              }
            })
        .start();
    return new ScpiDevice(
            "127.0.0.1", server.getLocalPort(), Duration.ofMillis(timeoutMillis), DIALECT, health)
        .open();
  }

  @Test
  void readsWithoutSettingAnythingAndSetsToTheStep() throws Exception {
    try (PointLink link =
        open(
            20_000,
            "Chroma ATE,61860,000095,00.56 Oct 30 2014",
            "2.773E+2\r",
            " 4.5",
            "-113,\"Old\"",
            "No Error",
            "",
            "0",
            "-222,\"Data out of range\"",
            "+0,\"No error\"")) {
      double[] raw = new double[Point.ALL.size()];
      link.read(raw);
      assertThat(List.of(raw[Point.VA_RMS.ordinal()], raw[Point.IA_RMS.ordinal()]))
          .containsExactly(277.3, 4.5);
      link.writeOne(Point.VOLTAGE_REF, 115.47);
      assertThat(heard)
          .containsExactly(
              "*IDN?",
              "INST:NSEL 1",
              "FETC:VOLT:AC?",
              "FETC:CURR:AC?",
              "SYST:ERR?",
              "SYST:ERR?",
              "VOLT:AC 115.5",
              "SYST:ERR?");
      assertThatThrownBy(() -> link.writeOne(Point.VOLTAGE_REF, 400))
          .hasMessageEndingWith("reports -222,\"Data out of range\"");
      assertThat(health.identity()).contains("61860");
    }
  }

  @Test
  void readingsAndSettingsMayCarryUnitsButNotThoseOfAnotherQuantity() throws Exception {
    try (PointLink link = open(20_000, "61845", "230.1 V", "600mA", "5.0E+01HZ", "0.6A")) {
      double[] raw = new double[Point.ALL.size()];
      link.read(raw);
      assertThat(
              List.of(
                  raw[Point.VA_RMS.ordinal()],
                  raw[Point.IA_RMS.ordinal()],
                  link.readOne(Point.FREQUENCY_REF)))
          .containsExactly(230.1, 0.6, 50.0);
      assertThatThrownBy(() -> link.readOne(Point.VOLTAGE_REF))
          .isInstanceOf(LinkException.class)
          .hasMessageContaining("VOLT:AC? for voltage-ref with '0.6A', which is not in V");
    }
  }

  @Test
  void aListIsSentAsOneValueForEachSegment() throws Exception {
    try (PointLink link = open(20_000, "Chroma ATE,61845", "0", "0", "0", "0")) {
      link.loadList(
          List.of(
              new ListSegment(0.25, 120, 120, 60, 61), new ListSegment(5, 60.04, 120, 61, 60.996)));
      link.runList(true);
      assertThat(heard)
          .filteredOn(line -> !line.endsWith("?"))
          .containsExactly(
              "LIST:DWEL 250,5000,0",
              "LIST:SHAP A,A",
              "V 120.0,60.0 120.0,120.0",
              "F 60.00,61.00 61.00,61.00",
              "TRIG ON");
    }
  }

  @Test
  void refusesAnotherInstrumentAndEndsTheConnectionOnSilenceOrNonsense() throws Exception {
    assertThatThrownBy(() -> open(20_000, "Keysight,34465A"))
        .hasMessageContaining("calls itself 'Keysight,34465A'");
    for (String[] script :
        new String[][] {{"61845"}, {"61845", "1,5"}, {"61845", "9".repeat(5000)}}) {
      try (PointLink link = open(2000, script)) {
        assertThat(
                Assertions.assertThrows(LinkException.class, () -> link.readOne(Point.VA_RMS))
                    .endsConnection())
            .isTrue();
      }
    }
  }

  @Test
  void aReplyIsReadAsJavaWouldOrNotAtAll() {
    assertThat(
            Stream.of("ON", "off", "1", "0", "9.91E37")
                .map(reply -> Replies.number(reply, ReplyUnit.NONE)))
        .containsExactly(1.0, 0.0, 1.0, 0.0, Double.NaN);
    assertThat(
            Stream.of("0.5", "05,x", "-100", "100", "No Errors")
                .noneMatch(reply -> Replies.isNoError(reply, List.of("No Error"))))
        .isTrue();
    var random = new SplittableRandom(9);
    String alphabet = "0123456789..++--eE ,;xdfN\u0000ÿ";
    int read = 0;
    for (int i = 0; i < 100_000; i++) {
      String reply =
          random
              .ints(random.nextInt(7), 0, alphabet.length())
              .mapToObj(at -> alphabet.substring(at, at + 1))
              .collect(Collectors.joining());
      OptionalDouble value = volts(reply);
      if (value.isPresent() && !Double.isNaN(value.getAsDouble())) {
        assertThat(value.getAsDouble())
            .as(reply)
            .isCloseTo(new BigDecimal(reply.strip()).doubleValue(), within(0.0));
        read++;
      }
    }
    assertThat(read).isBetween(5000, 50_000);
  }

  private static OptionalDouble volts(String reply) {
    try {
      return OptionalDouble.of(Replies.number(reply, VOLTS));
    } catch (IllegalArgumentException e) {
      return OptionalDouble.empty();
    }
  }
}
