# The reference inverter over OPC UA. Each node is read and written in its own type.
version: 1
namespace: urn:gfm-gateway:reference-inverter  # a point may name another
points:
  va: {node: s=Va, unit: V}
  vb: {node: s=Vb, unit: V}
  vc: {node: s=Vc, unit: V}
  ia: {node: s=Ia, unit: A}
  ib: {node: s=Ib, unit: A}
  ic: {node: s=Ic, unit: A}
  sample-counter: {node: s=SampleCounter}
  running: {node: s=Status, bit: 0}
  fault: {node: s=Status, bit: 1}
  frequency-ref: {node: s=FrequencyRef, unit: Hz}
  voltage-ref: {node: s=VoltageRef, unit: V, basis: line-to-line}
  enable: {node: s=Enable}
  heartbeat: {node: s=Heartbeat, style: counter}
  fault-reset: {node: s=FaultReset}
