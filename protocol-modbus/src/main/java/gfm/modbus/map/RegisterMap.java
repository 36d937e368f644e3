package gfm.modbus.map;

import gfm.cycle.device.Point;
import gfm.modbus.transport.Endpoint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The Modbus half of a device profile.
 *
 * @param sunSpec whether p, q, V and the frequency come from the device's SunSpec models
 * @param maxGap how many unused registers a read may span to save a request
 * @param writeFunction 6, 16, or 23, which sends each cycle's references with the next read
 * @param settle the pause between connecting and the first request
 * @param ifModicon where points would be if their wire addresses were meant as Modicon numbers
 */
public record RegisterMap(
    Map<Point, Location> locations,
    boolean sunSpec,
    int maxBlock,
    int maxGap,
    int writeFunction,
    Duration requestGap,
    Duration settle,
    Map<Point, Location> ifModicon) {
  public static final int MAX_READ_REGISTERS = 125;
  public static final int DEFAULT_MAX_GAP = 8;

  public RegisterMap {
    Map<Point, Location> ordered = new EnumMap<>(Point.class);
    ordered.putAll(locations);
    locations = Collections.unmodifiableMap(ordered);
  }

  public RegisterMap(
      Map<Point, Location> locations,
      boolean sunSpec,
      int maxBlock,
      int maxGap,
      int writeFunction,
      Duration requestGap,
      Duration settle) {
    this(locations, sunSpec, maxBlock, maxGap, writeFunction, requestGap, settle, Map.of());
  }

  /**
   * The map as {@code addressing: modicon} would make it, if any address looks like such a number.
   */
  public Optional<RegisterMap> asModicon() {
    Map<Point, Location> moved = new HashMap<>(locations);
    moved.putAll(ifModicon);
    return ifModicon.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new RegisterMap(moved, sunSpec, maxBlock, maxGap, writeFunction, requestGap, settle));
  }

  /** A map for a device without quirks. */
  public static RegisterMap of(Map<Point, Location> locations) {
    return new RegisterMap(
        locations, false, MAX_READ_REGISTERS, DEFAULT_MAX_GAP, 16, Duration.ZERO, Duration.ZERO);
  }

  /** The same map with every wire address moved, if all of them still exist. */
  public Optional<RegisterMap> shifted(int by) {
    Map<Point, Location> moved = new HashMap<>(locations);
    moved.replaceAll((point, at) -> at.model() == Location.NONE ? at.shifted(by) : at);
    return moved.values().stream().allMatch(at -> at.address() >= 0 && at.end() <= 0x10000)
            && !moved.equals(locations)
        ? Optional.of(
            new RegisterMap(moved, sunSpec, maxBlock, maxGap, writeFunction, requestGap, settle))
        : Optional.empty();
  }

  /** Whether it must be completed from the device's SunSpec chain. */
  public boolean needsDiscovery() {
    return sunSpec
        || locations.values().stream().anyMatch(location -> location.model() != Location.NONE);
  }

  /** Whether a cycle is one block of holding registers each way, as function 23 needs. */
  public boolean fitsOneExchange() {
    RequestSchedule schedule = nominalSchedule();
    return schedule.reads().size() == 1
        && schedule.writes().size() == 1
        && schedule.reads().get(0).table() == Table.HOLDING
        && schedule.writes().get(0).table() == Table.HOLDING;
  }

  /** The least time that one cycle's requests take on this endpoint, with an instant device. */
  public double leastCycleSeconds(Endpoint endpoint) {
    RequestSchedule schedule = nominalSchedule();
    List<Block> blocks =
        Stream.concat(
                schedule.reads().stream(),
                schedule.writes().stream().filter(block -> !block.isOnlyFaultReset()))
            .toList();
    int requests = writeFunction == 23 ? 1 : blocks.size();
    int dataBytes =
        blocks.stream().mapToInt(block -> block.table().holdsBits() ? 1 : 2 * block.count()).sum();
    double wireSeconds =
        endpoint instanceof Endpoint.Serial serial
            // A request and its reply carry at least 13 bytes around the data, and two silences.
            ? (dataBytes + 13.0 * requests) * serial.characterSeconds()
                + 2.0 * requests * serial.silenceSeconds()
            : 0;
    return wireSeconds + requests * (requestGap.toNanos() * 1e-9);
  }

  /** The schedule before discovery, with each SunSpec model somewhere of its own. */
  private RequestSchedule nominalSchedule() {
    List<PointTerm> terms = new ArrayList<>();
    locations.forEach(
        (point, at) ->
            terms.add(
                new PointTerm(
                    point, at.model() == Location.NONE ? at : at.shifted(1000 * at.model()), 1)));
    if (sunSpec) {
      terms.addAll(SunSpec.typicalTerms());
    }
    return RequestSchedule.of(terms, this, maxGap);
  }
}
