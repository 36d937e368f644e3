# The reference inverter: simultaneous instantaneous values, phase to neutral. It synchronises
# itself when enabled. A value in its unit is raw x scale + offset.
version: 1
address-base: 0   # 1 where the manual counts from 1
word-order: ABCD  # or CDAB, BADC, DCBA
points:
  va: {table: input, address: 0, type: float32, unit: V}
  vb: {table: input, address: 2, type: float32, unit: V}
  vc: {table: input, address: 4, type: float32, unit: V}
  ia: {table: input, address: 6, type: float32, unit: A}
  ib: {table: input, address: 8, type: float32, unit: A}
  ic: {table: input, address: 10, type: float32, unit: A}
  sample-counter: {table: input, address: 12, type: uint16}
  running: {table: input, address: 13, type: uint16, bit: 0}
  fault: {table: input, address: 13, type: uint16, bit: 1}
  frequency-ref: {table: holding, address: 100, type: uint32, scale: 0.00001, unit: Hz}
  voltage-ref: {table: holding, address: 102, type: uint16, scale: 0.01, unit: V, basis: line-to-line}
  enable: {table: holding, address: 103, type: uint16, true-value: 1, false-value: 0}
  heartbeat: {table: holding, address: 104, type: uint16, style: counter}
  fault-reset: {table: holding, address: 105, type: uint16}
