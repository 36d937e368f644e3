# An inverter in a Typhoon HIL model, through Ethernet Variable Exchange. There is no header. Set
# every signal to 8 bytes, little-endian, and of type real or uint as below.
# UNTRIED ON HARDWARE. Give the model these signals in this order, and check with `gfm probe`.
version: 1
byte-order: little
points:
  sample-counter: {packet: in, byte: 0, type: uint64}
  va: {packet: in, byte: 8, type: float64, unit: V}
  vb: {packet: in, byte: 16, type: float64, unit: V}
  vc: {packet: in, byte: 24, type: float64, unit: V}
  ia: {packet: in, byte: 32, type: float64, unit: A}
  ib: {packet: in, byte: 40, type: float64, unit: A}
  ic: {packet: in, byte: 48, type: float64, unit: A}
  running: {packet: in, byte: 56, type: uint64}
  fault: {packet: in, byte: 64, type: uint64}
  frequency-ref: {packet: out, byte: 0, type: float64, unit: Hz}
  voltage-ref: {packet: out, byte: 8, type: float64, unit: V, basis: line-to-line}
  enable: {packet: out, byte: 16, type: uint64}
  heartbeat: {packet: out, byte: 24, type: uint64, style: counter}
  fault-reset: {packet: out, byte: 32, type: uint64}
