package gfm.simulator.server;

import gfm.simulator.Channel;
import gfm.simulator.VirtualGrid;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/**
 * Emulates the SCPI commands of a Chroma 61800 that are known from public drivers. Its output is
 * balanced: each setting applies to all three phases.
 */
public final class ChromaEmulator {
  private static final long METER_NANOS = 100_000_000;
  private static final int MAX_QUEUED_ERRORS = 16;
  private static final String OUT_OF_RANGE = "-222,\"Data out of range\"";

  /** Keywords that a header may include or leave out. */
  private static final Set<String> OPTIONAL =
      Set.of("SOUR", "LEV", "IMM", "AMPL", "SCAL", "CW", "REAL");

  private final VirtualGrid grid;
  private final Deque<String> errors = new ArrayDeque<>();
  private double[] meters;
  private long meteredNanos = System.nanoTime();
  private final ChromaList list = new ChromaList();
  private boolean listMode;
  private int phase;
  private boolean relayClosed = true;

  public ChromaEmulator(VirtualGrid grid) {
    this.grid = grid;
    meters = grid.sample();
  }

  /**
   * Executes a line of commands, and returns the replies to its valid queries, if there are any.
   */
  public synchronized Optional<String> accept(String line) {
    if (!grid.isReachable()) {
      return Optional.empty();
    }
    List<String> replies = new ArrayList<>();
    for (String command : line.isBlank() ? new String[0] : line.split(";", -1)) {
      String[] parts = command.strip().split("\\s+", 2);
      String header = shortForm(parts[0].replace("?", ""));
      if (parts[0].endsWith("?")) {
        query(header).ifPresentOrElse(replies::add, () -> queueError("-113,\"Undefined header\""));
      } else {
        set(header, parts.length == 2 ? parts[1].toUpperCase(Locale.ROOT) : "");
      }
    }
    return replies.isEmpty() ? Optional.empty() : Optional.of(String.join(";", replies));
  }

  private Optional<String> query(String header) {
    double[] now = grid.sample();
    // FETCh gives the last acquisition, and MEASure makes a new one.
    if (header.startsWith("MEAS") || System.nanoTime() - meteredNanos > METER_NANOS) {
      meters = now;
      meteredNanos = System.nanoTime();
    }
    return Optional.ofNullable(
        switch (header.replaceFirst("^MEAS", "FETC")) {
          case "*IDN" -> "Chroma ATE,61845,000000,gfm-gateway emulator";
          case "SYST:ERR" -> errors.isEmpty() ? "0,\"No error\"" : errors.removeFirst();
          case "OUTP", "OUTP:STAT" -> now[Channel.ENABLE.ordinal()] != 0 ? "ON" : "OFF";
          // Drivers disagree on whether a Boolean is ON/OFF or 1/0. OUTP uses the first form, so
          // this query uses the second.
          case "OUTP:REL" -> relayClosed ? "1" : "0";
          case "INST:NSEL" -> String.valueOf(phase + 1);
          case "VOLT:AC" -> decimals(now[Channel.VOLTAGE_REF.ordinal()] / Math.sqrt(3), 1);
          case "FREQ" -> decimals(now[Channel.FREQUENCY_REF.ordinal()], 2);
          case "CURR:LIM" -> decimals(grid.tripAmps(), 2);
          case "STAT:QUES:COND" -> now[Channel.FAULT.ordinal()] != 0 ? "64" : "0";
          case "FETC:VOLT:AC", "FETC:VOLT:ACDC" ->
              decimals(meters[Channel.VA_RMS.ordinal() + phase], 2);
          case "FETC:CURR:AC" -> decimals(meters[Channel.IA_RMS.ordinal() + phase], 3);
          case "FETC:FREQ" -> decimals(meters[Channel.FREQUENCY.ordinal()], 2);
          // The instrument is a source, so the power that it delivers is positive.
          case "FETC:POW:AC" -> decimals(-meters[Channel.PA.ordinal() + phase], 1);
          case "FETC:POW:AC:TOT" -> decimals(-meters[Channel.P.ordinal()], 1);
          case "FETC:POW:AC:REAC" -> decimals(-meters[Channel.Q.ordinal()] / 3, 1);
          default -> null;
        });
  }

  private void set(String header, String value) {
    switch (header) {
      case "VOLT:AC" ->
          parseNumber(
              value,
              0,
              300,
              1,
              volts -> grid.apply(Map.of(Channel.VOLTAGE_REF, volts * Math.sqrt(3))));
      case "FREQ" ->
          parseNumber(value, 30, 100, 2, hertz -> grid.apply(Map.of(Channel.FREQUENCY_REF, hertz)));
      case "CURR:LIM" -> parseNumber(value, 0, 75, 2, grid::setTripAmps);
      case "INST:NSEL" -> parseNumber(value, 1, 3, 0, selected -> phase = (int) selected - 1);
      case "OUTP", "OUTP:STAT" ->
          parseBoolean(
              value, on -> grid.apply(Map.of(Channel.ENABLE, on && relayClosed ? 1.0 : 0)));
      case "OUTP:REL" ->
          parseBoolean(
              value,
              closed -> {
                relayClosed = closed;
                grid.apply(closed ? Map.of() : Map.of(Channel.ENABLE, 0.0));
              });
      case "OUTP:PROT:CLE" -> grid.apply(Map.of(Channel.FAULT_RESET, 1.0));
      case "*CLS" -> errors.clear();
      case "INST:EDIT", "INST:COUP", "SYST:REM", "SYST:LOC" -> {}
      default -> setList(header, value);
    }
  }

  private void setList(String header, String value) {
    switch (header) {
      case "OUTP:MODE" -> {
        listMode = value.equals("LIST");
        trigger(false);
      }
      case "TRIG" -> parseBoolean(value, this::trigger);
      case "LIST:COUP", "LIST:COUN", "LIST:BASE", "LIST:TRIG", "LIST:SHAP" -> {}
      default -> {
        if (!ChromaList.isColumn(header)) {
          queueError("-113,\"Undefined header\"");
        } else if (!list.set(header, value)) {
          queueError(OUT_OF_RANGE);
        }
      }
    }
  }

  private void trigger(boolean on) {
    if (!on) {
      grid.stopList();
    } else if (!listMode || !grid.start(list::segments)) {
      queueError("-221,\"Settings conflict\"");
    }
  }

  private void parseNumber(
      String text, double min, double max, int decimals, DoubleConsumer setter) {
    if (!text.matches("[-+]?\\d{1,9}(\\.\\d{0,9})?(E[-+]?\\d)?")) {
      queueError("-104,\"Data type error\"");
      return;
    }
    BigDecimal value = new BigDecimal(text);
    if (value.doubleValue() < min
        || value.doubleValue() > max
        || value.stripTrailingZeros().scale() > decimals) {
      queueError(OUT_OF_RANGE);
    } else {
      setter.accept(value.doubleValue());
    }
  }

  private void parseBoolean(String text, Consumer<Boolean> setter) {
    if (text.matches("ON|OFF|1|0")) {
      setter.accept(text.matches("ON|1"));
    } else {
      queueError("-224,\"Illegal parameter value\"");
    }
  }

  private void queueError(String error) {
    if (errors.size() < MAX_QUEUED_ERRORS) {
      errors.add(error);
    }
  }

  /**
   * Converts a header to SCPI's short form: the first four letters of each keyword, or three if the
   * fourth is a vowel.
   */
  private static String shortForm(String header) {
    return Arrays.stream(header.toUpperCase(Locale.ROOT).split(":"))
        .map(
            word ->
                word.length() <= 4
                    ? word
                    : word.substring(0, "AEIOU".indexOf(word.charAt(3)) >= 0 ? 3 : 4))
        .filter(word -> !word.isEmpty() && !OPTIONAL.contains(word))
        .collect(Collectors.joining(":"));
  }

  private static String decimals(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }
}
