# An inverter on a PLECS RT Box, through the UDP Send and UDP Receive blocks. A block has one type
# for all signals, here float. Wrap the counter at 65536, since a float stops counting at 2^24.
# The byte order of floats is assumed to be that of integers.
# UNTRIED ON HARDWARE. Give the model these signals in this order, and check with `gfm probe`.
version: 1
byte-order: little
points:
  sample-counter: {packet: in, byte: 0, type: float32}
  va: {packet: in, byte: 4, type: float32, unit: V}
  vb: {packet: in, byte: 8, type: float32, unit: V}
  vc: {packet: in, byte: 12, type: float32, unit: V}
  ia: {packet: in, byte: 16, type: float32, unit: A}
  ib: {packet: in, byte: 20, type: float32, unit: A}
  ic: {packet: in, byte: 24, type: float32, unit: A}
  running: {packet: in, byte: 28, type: float32}
  fault: {packet: in, byte: 32, type: float32}
  frequency-ref: {packet: out, byte: 0, type: float32, unit: Hz}
  voltage-ref: {packet: out, byte: 4, type: float32, unit: V, basis: line-to-line}
  enable: {packet: out, byte: 8, type: float32}
  heartbeat: {packet: out, byte: 12, type: float32, style: counter}
  fault-reset: {packet: out, byte: 16, type: float32}
