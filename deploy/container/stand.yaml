version: 1
name: container
ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}
line: {resistance: 0 ohm, inductance: 2.5 mH}
droop: {dp: 0.01, dq: 0.05}
cycle: {period: 4 ms, max-sample-age: 500 ms}
inverter: {url: "modbus-tcp://stand:5020", profile: profiles/reference-inverter.yaml, timeout: 200 ms}
# Only the other containers and the host's loopback can reach these.
opcua: {bind: 0.0.0.0}
http: {bind: 0.0.0.0, tls: false, host-names: [gateway]}
data-dir: /var/lib/gfm-gateway
