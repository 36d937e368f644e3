# The packets of plant.py. Offsets are in bytes.
version: 1
byte-order: little
points:
  sample-counter: {packet: in, byte: 0, type: uint32}
  va: {packet: in, byte: 4, type: float32, unit: V}
  vb: {packet: in, byte: 8, type: float32, unit: V}
  vc: {packet: in, byte: 12, type: float32, unit: V}
  ia: {packet: in, byte: 16, type: float32, unit: A}
  ib: {packet: in, byte: 20, type: float32, unit: A}
  ic: {packet: in, byte: 24, type: float32, unit: A}
  running: {packet: in, byte: 28, type: uint16}
  heartbeat: {packet: out, byte: 0, type: uint16, style: counter}
  enable: {packet: out, byte: 2, type: uint16}
  voltage-ref: {packet: out, byte: 4, type: float32, unit: V, basis: line-to-line}
  frequency-ref: {packet: out, byte: 8, type: float64, unit: Hz}
