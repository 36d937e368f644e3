package gfm.modbus.map;

import gfm.cycle.device.LinkException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where a device's SunSpec models are. A chain that is malformed is followed as far as it goes. */
public final class SunSpecChain {
  private static final int[] BASES = {40_000, 0, 50_000};
  private static final int[] MARKER = {0x5375, 0x6E53};
  private static final int END = 0xFFFF;
  private static final int MAX_MODELS = 256;
  private static final int MOST_SEARCHED_HEADERS = 4;

  /** The lengths of the measurement models, by ID. */
  private static final Map<Integer, Integer> STANDARD_LENGTHS =
      Map.of(101, 50, 102, 50, 103, 50, 111, 60, 112, 60, 113, 60, 701, 153);

  /** Reads holding registers. It can be used again after any failure. */
  @FunctionalInterface
  public interface Registers {
    int[] read(int address, int count) throws LinkException;
  }

  /** The address of a model's ID register, and how many registers follow its header. */
  public record Model(int address, int length) {}

  private final Registers registers;
  private final Map<Integer, Model> models = new LinkedHashMap<>();
  private final List<Integer> headers = new ArrayList<>();

  /** The failure that cut the chain short, if the device did not say that it ends there. */
  private @Nullable LinkException interruption;

  private SunSpecChain(Registers registers) {
    this.registers = registers;
  }

  public static SunSpecChain discover(Registers registers, Consumer<String> remarks)
      throws LinkException {
    SunSpecChain chain = new SunSpecChain(registers);
    int address = chain.base() + MARKER.length;
    boolean ended;
    try {
      ended = chain.follow(address);
    } catch (LinkException e) {
      chain.interruption = e;
      ended = false;
    }
    if (chain.models.keySet().stream().noneMatch(STANDARD_LENGTHS::containsKey)) {
      chain.searchNearHeaders(remarks);
    }
    if (!ended) {
      remarks.accept(
          "SunSpec: the chain of models breaks off at "
              + chain.headers.get(chain.headers.size() - 1)
              + " without an end marker. The models before that are used.");
    }
    return chain;
  }

  /** The first model with each ID, in the chain's order. */
  public Map<Integer, Model> models() {
    return models;
  }

  /** The failure for something that the chain lacks. If it was cut short, that is the cause. */
  LinkException lacks(String what) {
    return interruption != null
        ? interruption
        : refused("the device has no " + what + ", only " + models.keySet());
  }

  /** The registers, or an empty array if the device refuses the address. */
  int[] tryRead(int address, int count) throws LinkException {
    try {
      return registers.read(address, count);
    } catch (LinkException e) {
      if (e.endsConnection() || e.isBusy()) {
        throw e;
      }
      return new int[0];
    }
  }

  /** Returns whether the chain has its end marker. */
  private boolean follow(int first) throws LinkException {
    int address = first;
    for (int i = 0; i < MAX_MODELS && address < 0xFFFF; i++) {
      headers.add(address);
      // The ID is read alone, because some devices have no length after the end marker.
      int[] id = readHeader(address);
      if (id.length == 0 || id[0] == END || id[0] == 0) {
        return id.length > 0 && id[0] == END;
      }
      int[] length = readHeader(address + 1);
      if (length.length == 0) {
        return false;
      }
      models.putIfAbsent(id[0], new Model(address, Math.min(length[0], 0xFFFE - address)));
      address += 2 + length[0];
    }
    return false;
  }

  /** Tries twice, so that one lost reply does not end the chain. */
  private int[] readHeader(int address) throws LinkException {
    try {
      return tryRead(address, 1);
    } catch (LinkException first) {
      return tryRead(address, 1);
    }
  }

  /**
   * A length that leaves out its padding, or counts its header, misses the next model by a little.
   */
  private void searchNearHeaders(Consumer<String> remarks) {
    for (int header : headers.stream().skip(1).limit(MOST_SEARCHED_HEADERS).toList()) {
      for (int address : new int[] {header - 1, header + 1, header - 2, header + 2}) {
        int[] found = address < 0xFF00 ? readOrNothing(address) : new int[0];
        if (found.length == 2 && STANDARD_LENGTHS.getOrDefault(found[0], -1) == found[1]) {
          models.put(found[0], new Model(address, found[1]));
          remarks.accept(
              "SunSpec: a model has the wrong length. Model "
                  + found[0]
                  + " was found at "
                  + address
                  + ", not at "
                  + header
                  + ".");
          return;
        }
      }
    }
  }

  private int[] readOrNothing(int address) {
    try {
      return tryRead(address, 2);
    } catch (LinkException e) {
      interruption = e.isBusy() ? e : interruption;
      return new int[0];
    }
  }

  /** Some devices ignore an address that they do not have, or hang up, so each base is tried. */
  private int base() throws LinkException {
    List<LinkException> failures = new ArrayList<>();
    for (int base : BASES) {
      try {
        if (Arrays.equals(tryRead(base, MARKER.length), MARKER)) {
          return base;
        }
      } catch (LinkException e) {
        failures.add(e);
      }
    }
    for (LinkException failure : failures) {
      if (failure.isBusy() || failures.size() == BASES.length) {
        throw failure;
      }
    }
    throw refused(
        "there is no SunS marker at 40000, 0 or 50000; check the unit id"
            + (failures.isEmpty()
                ? ""
                : ". One of these reads failed: " + failures.get(0).getMessage()));
  }

  static LinkException refused(String why) {
    return new LinkException(LinkException.Kind.REFUSED, "SunSpec: " + why);
  }
}
