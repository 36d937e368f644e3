package gfm.gateway;

import gfm.commissioning.probe.Probe;
import gfm.commissioning.probe.ProbeReport;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PointLink;
import gfm.modbus.ModbusDevice;
import gfm.modbus.transport.Endpoint;
import gfm.standfile.Device;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Clock;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Probes a stand's devices over connections of its own, which is for when no daemon runs. */
public final class Probes {
  /** The ids that makers like, which are tried before all the others. */
  private static final int[] USUAL_UNITS = {1, 2, 3, 255, 247, 126, 100, 0};

  private static final String MODICON =
      "Modicon numbers: the values make sense if 30001 is input 0 and 40001 is holding 0. Add addressing: modicon to the profile.";

  private Probes() {}

  /** The inverter's report and the grid simulator's; empty if a daemon has the data directory. */
  public static Optional<List<ProbeReport>> direct(Stand stand, Clock clock)
      throws ConfigException, IOException {
    Device inverter = stand.requireInverter();
    // The lock also keeps a daemon from starting while the probe has the device's only socket.
    Optional<Closeable> lock = DataDirectory.tryLock(stand.dataDirectory());
    if (lock.isEmpty()) {
      return Optional.empty();
    }
    try {
      List<ProbeReport> reports = new ArrayList<>(List.of(probe(stand, inverter, true, clock)));
      if (stand.grid().isPresent()) {
        reports.add(probe(stand, stand.grid().get().device(), false, clock));
      }
      return Optional.of(reports);
    } finally {
      lock.get().close();
    }
  }

  static Probe of(Stand stand, Device device, boolean isInverter) {
    return new Probe(
        (isInverter ? "Inverter at " : "Grid simulator at ") + device.link(),
        device.profile(),
        stand.settings().bases(),
        isInverter,
        device.exchanges());
  }

  private static ProbeReport probe(Stand stand, Device device, boolean isInverter, Clock clock)
      throws ConfigException, IOException {
    // A slow first answer is a finding for the round-trip figures, not a failure.
    Device patient =
        new Device(
            device.link(),
            device.profile(),
            Collections.max(List.of(device.timeout(), Duration.ofSeconds(1))));
    LinkHealth health = new LinkHealth();
    Probe probe = of(stand, device, isInverter);
    PointLink.Opener reader = patient.opener(stand, health);
    ProbeReport report =
        PacketFindings.around(
            listening -> probe.run(reader, health, alternatives(device), listening),
            reader.packetCounts().orElseGet(PacketCounts::new)::get,
            clock);
    // Some devices answer any address with zeros.
    boolean meantAsModicon =
        report.reads() > 0
            && !report.mistakes().isEmpty()
            && isInverter
            && asModicon(device).filter(opener -> probe.makesSense(opener, clock)).isPresent();
    return meantAsModicon
        ? ProbeReport.silent(
            report.device(),
            List.of(MODICON),
            List.of(
                "The device answers the profile's addresses, but with values that make no sense."))
        : report;
  }

  private static Optional<PointLink.Opener> asModicon(Device device) {
    return device.link() instanceof Device.Modbus modbus
        ? modbus
            .map()
            .asModicon()
            .map(
                map ->
                    new ModbusDevice(
                        modbus.endpoint(),
                        modbus.unit(),
                        searchTimeout(device),
                        map,
                        new LinkHealth()))
        : Optional.empty();
  }

  private static Duration searchTimeout(Device device) {
    return Collections.max(List.of(device.timeout(), Duration.ofMillis(200)));
  }

  private static Map<String, PointLink.Opener> alternatives(Device device) {
    Map<String, PointLink.Opener> openers = new LinkedHashMap<>();
    if (device.link() instanceof Device.Modbus modbus) {
      Duration timeout = searchTimeout(device);
      asModicon(device).ifPresent(opener -> openers.put(MODICON, opener));
      for (int shift : new int[] {1, -1}) {
        modbus
            .map()
            .shifted(shift)
            .ifPresent(
                map ->
                    openers.put(
                        ModbusDevice.offByOne(shift),
                        new ModbusDevice(
                            modbus.endpoint(), modbus.unit(), timeout, map, new LinkHealth())));
      }
      // On a serial line, 0 is a broadcast and ids above 247 are reserved.
      boolean plainTcp = modbus.endpoint() instanceof Endpoint.Tcp tcp && !tcp.rtu();
      IntStream.concat(
              IntStream.concat(
                  IntStream.of(modbus.unit() + 1, modbus.unit() - 1), IntStream.of(USUAL_UNITS)),
              IntStream.rangeClosed(1, 247))
          .filter(
              unit ->
                  unit != modbus.unit()
                      && (plainTcp ? unit >= 0 && unit <= 255 : unit >= 1 && unit <= 247))
          .forEach(
              unit ->
                  openers.putIfAbsent(
                      "Wrong unit id: a device with such values answers as unit "
                          + unit
                          + ". If that is yours, set unit: "
                          + unit
                          + ".",
                      new ModbusDevice(
                          modbus.endpoint(), unit, timeout, modbus.map(), new LinkHealth())));
    }
    return openers;
  }
}
