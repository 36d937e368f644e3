version: 1
name: stored
ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}
line: {resistance: 0 ohm, inductance: 2.5 mH}
droop: {pairing: p-f/q-V, dp: 0.01, dq: 0.05}
setpoints: {p: 0.5 pu, q: 0 pu, voltage: 1 pu, frequency: 1 pu}
design: {method: sampled, damping: 0.707, settling-time: 1 s, third-pole: 20}
cycle: {period: 20 ms, max-sample-age: 1500 ms, realtime: off}
inverter: {url: "modbus-tcp://127.0.0.1:5020", unit: 1, profile: inverter.yaml, delay: 0 ms, timeout: 700 ms}
limits: {current: 1.5 pu}
opcua: {bind: 127.0.0.1, port: 4840, security: [sign-and-encrypt], anonymous: none}
http: {bind: 127.0.0.1, port: 8080}
data-dir: state
