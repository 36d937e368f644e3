# An inverter in an OPAL-RT model, through Asynchronous IP. Every signal is a double. Sites edit
# the program that sends these packets, so compare the header with yours.
# UNTRIED ON HARDWARE. Give the model these signals in this order, and check with `gfm probe`.
version: 1
framing: opal-async-ip
byte-order: little
device-id: 1  # of the model's send and receive blocks
points:
  va: {packet: in, byte: 0, type: float64, unit: V}
  vb: {packet: in, byte: 8, type: float64, unit: V}
  vc: {packet: in, byte: 16, type: float64, unit: V}
  ia: {packet: in, byte: 24, type: float64, unit: A}
  ib: {packet: in, byte: 32, type: float64, unit: A}
  ic: {packet: in, byte: 40, type: float64, unit: A}
  running: {packet: in, byte: 48, type: float64}
  fault: {packet: in, byte: 56, type: float64}
  frequency-ref: {packet: out, byte: 0, type: float64, unit: Hz}
  voltage-ref: {packet: out, byte: 8, type: float64, unit: V, basis: line-to-line}
  enable: {packet: out, byte: 16, type: float64}
  heartbeat: {packet: out, byte: 24, type: float64, style: counter}
  fault-reset: {packet: out, byte: 32, type: float64}
