package gfm.rig;

import static java.util.Objects.requireNonNull;

import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.modbus.map.Location;
import gfm.modbus.map.RegisterMap;
import gfm.simulator.Channel;
import gfm.simulator.StandModel;
import gfm.simulator.VirtualDevice;
import gfm.simulator.server.RegisterBank;
import gfm.simulator.server.RegisterSlot;
import gfm.simulator.server.WireScaling;
import gfm.standfile.Device;
import gfm.standfile.SimulatedMistake;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lays a profile's points out as the virtual device's registers. */
final class VirtualRegisters {
  private static final int SUNSPEC_BASE = 40_000;
  private static final int FLOAT_MODEL = 113;
  private static final int FLOAT_MODEL_LENGTH = 60;

  private final List<RegisterSlot> slots = new ArrayList<>();
  private final List<RegisterBank.Constant> constants = new ArrayList<>();

  private VirtualRegisters() {}

  static RegisterBank bank(
      VirtualDevice device,
      Device.Modbus link,
      Profile profile,
      StandModel model,
      SimulatedMistake mistake) {
    VirtualRegisters registers = new VirtualRegisters();
    Map<Integer, Integer> models =
        link.map().needsDiscovery() ? registers.addChain(link.map()) : Map.of();
    int shift = mistake == SimulatedMistake.ADDRESS_OFF_BY_ONE ? 1 : 0;
    link.map()
        .locations()
        .forEach(
            (point, at) ->
                registers.add(
                    VirtualSite.reading(profile, point, mistake),
                    at.shifted(shift + models.getOrDefault(at.model(), 0)),
                    rated(point, model),
                    mistake));
    return new RegisterBank(
        device,
        mistake == SimulatedMistake.UNIT_ID ? link.unit() % 247 + 1 : link.unit(),
        registers.slots,
        registers.constants);
  }

  private void add(WireScaling reading, Location at, double rated, SimulatedMistake mistake) {
    String order = at.order().name();
    double gain = reading.gain();
    if (at.scaleFactor() != Location.NONE) {
      // The finest exponent at which three times the rated value fits 16 bits with a sign.
      int exponent =
          constants.stream()
              .filter(shared -> shared.address() == at.scaleFactor())
              .mapToInt(RegisterBank.Constant::value)
              .findFirst()
              .orElse((int) Math.ceil(Math.log10(3 * rated / Math.abs(gain) / Short.MAX_VALUE)));
      constants.add(new RegisterBank.Constant(Text.key(at.table()), at.scaleFactor(), exponent));
      gain *= Math.pow(10, exponent);
    }
    slots.add(
        new RegisterSlot(
            new WireScaling(
                reading.channel(),
                gain,
                reading.offset(),
                reading.flag(),
                reading.trueValue(),
                reading.falseValue()),
            Text.key(at.table()),
            at.address(),
            Text.key(at.type()),
            mistake == SimulatedMistake.WORD_ORDER
                ? order.substring(2) + order.substring(0, 2)
                : order,
            at.bit()));
  }

  /**
   * A SunSpec chain with model 113 and each model that the profile names; their addresses by ID.
   */
  private Map<Integer, Integer> addChain(RegisterMap map) {
    Map<Integer, Integer> lengths = new TreeMap<>(Map.of(1, 66, FLOAT_MODEL, FLOAT_MODEL_LENGTH));
    map.locations().values().stream()
        .filter(at -> at.model() != Location.NONE)
        .forEach(
            at -> lengths.merge(at.model(), Math.max(at.end(), at.scaleFactor() + 1), Math::max));
    Map<Integer, Integer> addresses = new HashMap<>();
    int address = words(SUNSPEC_BASE, 0x5375, 0x6E53);
    for (Map.Entry<Integer, Integer> model : lengths.entrySet()) {
      addresses.put(model.getKey(), address);
      address = words(address, model.getKey(), model.getValue()) + model.getValue();
    }
    words(address, 0xFFFF, 0);
    int first = requireNonNull(addresses.get(FLOAT_MODEL));
    Map.of(
            10,
            Channel.V_RMS,
            12,
            Channel.V_RMS,
            14,
            Channel.V_RMS,
            22,
            Channel.P,
            24,
            Channel.FREQUENCY,
            28,
            Channel.Q)
        .forEach(
            (offset, channel) ->
                slots.add(
                    new RegisterSlot(
                        WireScaling.scaled(channel, 1),
                        "holding",
                        first + offset,
                        "float32",
                        "ABCD",
                        -1)));
    return addresses;
  }

  private int words(int address, int... values) {
    for (int i = 0; i < values.length; i++) {
      constants.add(new RegisterBank.Constant("holding", address + i, values[i]));
    }
    return address + values.length;
  }

  private static double rated(Point point, StandModel model) {
    return switch (point.kind()) {
      case VOLTS, RMS_VOLTS, PHASE_VOLTS -> model.volts();
      case AMPS, RMS_AMPS -> model.powerVa() / model.volts();
      case WATTS, VARS -> model.powerVa();
      case HERTZ -> model.hertz();
      case RADIANS, COUNT, FLAG -> Math.PI;
    };
  }
}
