# The stand that plant.py simulates. The plant sends every 1 ms, and the gateway uses every fourth packet.
version: 1
name: udp-plant
ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}
line: {resistance: 0.16 ohm, inductance: 5 mH}
droop: {dp: 0.01, dq: 0.05}
setpoints: {p: 0.5 pu}
cycle: {period: 4 ms, max-sample-age: 200 ms}
inverter:
  url: udp://127.0.0.1:12000?listen=12001
  profile: inverter.yaml
limiter: {current: 1.1 pu}
