# A stand: one converter, its line and its grid. As written it describes the stand of Chen et al.
# and the virtual inverter that `gfm simulate` serves. Values that are commented out are defaults.
version: 1
name: paper-stand

# The voltage is line-to-line RMS. These three are the bases of every value in pu.
ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}

# Between the converter's terminals and the grid. `reactance` may replace `inductance`.
# A short-circuit ratio works too: {scr: 10, x/r: 6}.
line: {resistance: 0 ohm, inductance: 2.5 mH}

# p-f/q-V suits an inductive line, and p-V/q-f a resistive one.
# A bare droop is per unit. The same droops with units: 1 % and 5 %, or 0.1 Hz/kW and 2 V/kvar.
droop: {pairing: p-f/q-V, dp: 0.01, dq: 0.05}

# What a start ramps to, until someone changes it.
setpoints: {p: 0.5 pu, q: 0 pu, voltage: 1 pu, frequency: 1 pu}

design:
  method: sampled         # allows for the period and the delay; or paper, lqr, vsg, droop, manual
  damping: 0.707          # or overshoot: 5 %
  settling-time: 1 s      # or inertia: 5 s
  third-pole: 20          # or voltage-settling-time: 0.2 s

cycle:
  period: 4 ms
  max-sample-age: 100 ms  # older data trips the converter
  # realtime: auto        # or off
  # filter: none          # a time constant for p, q and V

inverter:
  url: modbus-tcp://127.0.0.1:5020
  unit: 1
  profile: profiles/reference-inverter.yaml
  delay: 0 ms             # the device's own lag from a write to its effect
  timeout: 50 ms

# The grid simulator is optional. The gateway changes its settings only on command.
grid:
  url: scpi://127.0.0.1:2101
  profile: profiles/chroma-61800.yaml
  # on-fault: trip        # or stop, or warn
  # on-link-loss: warn

# Holds the current when the grid asks for more than the converter has.
limiter: {current: 1.1 pu}

# grid-loss: trip         # or island, to carry a local load

limits:
  current: 1.5 pu
  # overload: {level: 1.2 pu, delay: 2 s}
  # voltage: {min: 0.85 pu, max: 1.15 pu, delay: 200 ms}
  # frequency: {min: 0.97 pu, max: 1.03 pu, delay: 200 ms}
  # setpoints: {p: {min: -1.1 pu, max: 1.1 pu}}

opcua:
  bind: 127.0.0.1         # 0.0.0.0 lets other machines in
  port: 4840
  security: [sign-and-encrypt]
  anonymous: none         # or read

http: {bind: 127.0.0.1, port: 8080}

# The journal, the users and the certificates. Paths are relative to this file.
data-dir: data
