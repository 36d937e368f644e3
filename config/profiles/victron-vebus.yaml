# Victron VE.Bus in microgrid operation, through a GX device's Modbus TCP server.
# UNTRIED ON HARDWARE, and incomplete: the published map has no reactive power and no phase angle,
# and the law needs q with its sign. Add a q point below if your firmware has one; until then
# `gfm check` refuses this profile. Also unconfirmed: how often the registers refresh, what the
# inverter does when the heartbeat lapses, and whether its mode may be rewritten every cycle.
version: 1
points:
  v-rms: {table: holding, address: 15, type: uint16, scale: 0.1, unit: V, basis: line-to-neutral}
  frequency: {table: holding, address: 21, type: int16, scale: 0.01, unit: Hz}
  # Phase 1 in steps of 10 W, times three: the system is taken to be balanced.
  p: {table: holding, address: 23, type: int16, scale: 30, unit: W}
  # q: {table: holding, address: 26, type: int16, scale: 30, unit: var}  # not a real address
  fault: {table: holding, address: 231, type: uint16}
  enable: {table: holding, address: 33, type: uint16, true-value: 3, false-value: 4}
  frequency-ref: {table: holding, address: 220, type: uint16, scale: 0.01, unit: Hz}
  voltage-ref: {table: holding, address: 221, type: uint16, scale: 0.01, unit: V, basis: line-to-neutral}
  commit: {table: holding, address: 222, type: uint16}
  # Each write keeps it alive for two seconds.
  heartbeat: {table: holding, address: 230, type: uint16, style: constant}
