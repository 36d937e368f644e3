# Case 2 of Chen et al.: lightly damped and slow, on a strong inductive grid.
version: 1
name: case-2
ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}
line: {resistance: 0 ohm, inductance: 2.5 mH}
droop: {pairing: p-f/q-V, dp: 0.01, dq: 0.05}
setpoints: {p: 0.5 pu, q: 0 pu, voltage: 1 pu, frequency: 1 pu}
design: {method: paper, damping: 0.4, settling-time: 2 s, third-pole: 20}
cycle: {period: 1 ms}  # the paper assumes no delay
inverter:
  url: modbus-tcp://127.0.0.1:5020
  profile: ../profiles/reference-inverter.yaml
data-dir: data/case-2
