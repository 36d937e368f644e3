# Victron VE.Bus in microgrid operation, through a GX device's Modbus TCP server. The addresses are
# those of attributes.csv in victronenergy/dbus_modbustcp.
# UNTRIED ON HARDWARE, and incomplete: the published map has no reactive power and no phase angle,
# and the law needs q with its sign. Add a q point below if your firmware has one; until then
# `gfm check` refuses this profile. Also unconfirmed: how often the registers refresh, what the
# inverter does when the heartbeat lapses, and whether its mode may be rewritten every cycle.
# Before use:
#  - set `unit` in the stand file to the VE.Bus port's unit id, which is 227 on a Cerbo GX;
#  - check that register 232 reads 1 (microgrid operation) and register 200 reads 0 (grid-forming).
version: 1
points:
  v-rms: {table: holding, address: 15, type: uint16, scale: 0.1, unit: V, basis: line-to-neutral}
  frequency: {table: holding, address: 21, type: int16, scale: 0.01, unit: Hz}
  # Phase 1 in steps of 10 W, times three: the system is taken to be balanced.
  p: {table: holding, address: 23, type: int16, scale: 30, unit: W}
  # q: {table: holding, address: 65000, type: int16, scale: 30, unit: var}  # not a real address
  # The state. Anything but 0 (off) counts as running, also 2 (fault).
  running: {table: holding, address: 31, type: uint16, false-value: 0}
  # The VE.Bus error. Register 231 reports only errors in the hybrid droop's parameters.
  fault: {table: holding, address: 32, type: uint16}
  # The switch: 3 is on, and 4 is off.
  enable: {table: holding, address: 33, type: uint16, true-value: 3, false-value: 4}
  frequency-ref: {table: holding, address: 220, type: uint16, scale: 0.01, unit: Hz}
  voltage-ref: {table: holding, address: 221, type: uint16, scale: 0.01, unit: V, basis: line-to-neutral}
  commit: {table: holding, address: 222, type: uint16}
  # Each write keeps it alive for two seconds.
  heartbeat: {table: holding, address: 230, type: uint16, style: constant}
