# A grid source in a real-time simulator, over UDP. It is for the `grid` section, and needs ports of
# its own. Set framing, byte-order and the types as in your simulator's inverter profile.
# UNTRIED ON HARDWARE. The model sends each setting back, at the byte that read-back gives.
version: 1
byte-order: little
points:
  v-rms: {packet: in, byte: 0, type: float32, unit: V, basis: line-to-line}
  frequency: {packet: in, byte: 4, type: float32, unit: Hz}
  p: {packet: in, byte: 8, type: float32, unit: W}    # positive into the grid
  q: {packet: in, byte: 12, type: float32, unit: var}
  frequency-ref: {packet: out, byte: 0, type: float32, unit: Hz, read-back: 16}
  voltage-ref: {packet: out, byte: 4, type: float32, unit: V, basis: line-to-line, read-back: 20}
  enable: {packet: out, byte: 8, type: float32, read-back: 24}
