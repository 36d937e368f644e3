version: 1
name: stored
ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}
line: {resistance: 0.02 pu, reactance: 0.26 pu}
droop: {dp: 0.01, dq: 0.05}
setpoints: {p: 0.5 pu}
design: {damping: 0.707, settling-time: 1 s, third-pole: 20}
cycle: {period: 10 ms, max-sample-age: 1500 ms, max-server-stall: 20 s, realtime: off, ripple-filter: auto, stagger: auto}
inverter:
  url: modbus-tcp://127.0.0.1:25020
  profile: inverter.yaml
  timeout: 700 ms
  breaker-at: converter
  droop: {dp: 0 %, dq: 0 %, filter: 100 ms}
  output-impedance: {resistance: 0 pu, reactance: 0 pu}
limiter: {current: 1.2 pu}
grid-loss: trip
grid-probe: on-suspicion
limits: {overruns: {delay: 60 s}}
gate: {trial: 2 s}
journal: {max-size: 5 MB}
recording: {before: 1 s, after: 0.5 s}
simulation:
  line: {resistance: 0.02 pu, reactance: 0.2 pu}
  converter: {kind: reactor, droop: {dp: 3 %, dq: 5 %}}
opcua: {port: 24840, revocation-lists: optional}
http: {port: 28080}
data-dir: state
