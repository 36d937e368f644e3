# The benchmark's server. All of it is holding registers, so that function 23 can be used too.
version: 1
points:
  va: {table: holding, address: 0, type: float32, unit: V}
  vb: {table: holding, address: 2, type: float32, unit: V}
  vc: {table: holding, address: 4, type: float32, unit: V}
  ia: {table: holding, address: 6, type: float32, unit: A}
  ib: {table: holding, address: 8, type: float32, unit: A}
  ic: {table: holding, address: 10, type: float32, unit: A}
  sample-counter: {table: holding, address: 12, type: uint16}
  running: {table: holding, address: 13, type: uint16, bit: 0}
  frequency-ref: {table: holding, address: 100, type: uint32, scale: 0.00001, unit: Hz}
  voltage-ref: {table: holding, address: 102, type: uint16, scale: 0.01, unit: V, basis: line-to-line}
  enable: {table: holding, address: 103, type: uint16}
  heartbeat: {table: holding, address: 104, type: uint16, style: counter}
  fault-reset: {table: holding, address: 105, type: uint16}
