version: 1
name: Grid events
note: Every kind of grid event, mild enough for any sound design.
virtual: {grid-loss: island, converter: {kind: reactor}}
steps:
  - set: {limiter-current: 1.3 pu}
  - local-load: {p: 0.5 pu, q: 0.1 pu, hold: 0 s}
  - converter: start
  - frequency-ramp: {by: -0.1 Hz, rate: 0.2 Hz/s, hold: 3 s}
    expect: {apparent-inertia: {min: 0.1 s}, no-trip: true}
  - frequency-ramp: {to: 50 Hz, rate: 0.2 Hz/s, hold: 3 s}
  - phase-jump: {angle: -3 deg, hold: 4 s}
    source: The gateway's own test.
    expect: {peak-current: 1.5 pu, power-change: {min: 0.01 pu}, recovery-time: 3.5 s, no-trip: true}
  - sag: {to: 0.9 pu, for: 100 ms, phases: [b, c], hold: 3 s}
  - grid-strength: {ratio: 4, x-over-r: 10, hold: 3 s}
  - playback: {file: frequency.csv, nominal-frequency: 50 Hz, hold: 2 s}
  - grid-contactor: {state: open, hold: 4 s}
    expect: {voltage-excursion: 1 s, no-trip: true}
