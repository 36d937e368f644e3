# The grid operators' tests of a grid-forming converter. docs/grid-tests.md says how they were adapted.
version: 1
name: Grid-forming tests
note: >
  This is a rehearsal of published tests, and no certificate. A grid operator runs them on its own terms.
  Where a source asks for "soon" or "well damped", the figure is the gateway's own, and its source line says so.

# For `gfm test --virtual`, where the stand file has an ideal source or trips on a lost grid.
virtual:
  grid-loss: island
  converter: {kind: reactor, current-limit: 1.3 pu}

steps:
  # Short-circuit ratio 3, with X/R = 6.
  - line: {resistance: 0.055 pu, reactance: 0.329 pu}
  - set: {p: 0.5 pu, q: 0 pu, limiter-current: 1.1 pu}
  - identify: {start: true, apply: true}
  - wait: steady
  - name: Phase jump of −10°
    phase-jump: {angle: -10 deg, hold: 5 s}
    source: &jump10 >
      MISO BPM-015 r32, Appendix H. The 3 s and the damping are the gateway's own figures.
    expect: &swing
      power-change: {min: 0.2 pu}
      time-to-90: 15 ms
      recovery-time: 3 s
      damping: {min: 0.1}
      no-trip: true
  - name: Phase jump of +10°, back
    phase-jump: {angle: 10 deg, hold: 5 s}
    source: *jump10
    expect: *swing
  - name: Phase jump of +10°
    phase-jump: {angle: 10 deg, hold: 5 s}
    source: *jump10
    expect: *swing
  - name: Phase jump of −10°, back
    phase-jump: {angle: -10 deg, hold: 5 s}
    source: *jump10
    expect: *swing
  - name: Phase jump of −25°
    phase-jump: {angle: -25 deg, hold: 5 s}
    source: &jump25 >
      MISO BPM-015 r32, Appendix H. The 3 s, the damping and the peak are the gateway's own figures.
    expect: &recovers {peak-current: 1.5 pu, recovery-time: 3 s, damping: {min: 0.1}, no-trip: true}
  - name: Phase jump of +25°, back
    phase-jump: {angle: 25 deg, hold: 5 s}
    source: *jump25
    expect: *recovers
  - name: Phase jump of +25°
    phase-jump: {angle: 25 deg, hold: 5 s}
    source: *jump25
    expect: *recovers
  - name: Phase jump of −25°, back
    phase-jump: {angle: -25 deg, hold: 5 s}
    source: *jump25
    expect: *recovers
  - name: Sag to half for 150 ms
    sag: {to: 0.5 pu, for: 150 ms, hold: 5 s}
    source: The gateway's own test.
    expect: *recovers

  # Short-circuit ratio 10.
  - converter: stop
  - wait: 4 s
  - line: {resistance: 0.0164 pu, reactance: 0.0986 pu}
  - converter: start
  - name: Inertia, at −1 Hz/s for 0.5 s
    frequency-ramp: {by: -0.5 Hz, rate: 1 Hz/s, hold: 2 s}
    source: >
      ERCOT NOGRR272 and PGRR121, from third parties' accounts. The ratio and the power are the gateway's own choice.
    expect: {apparent-inertia: {min: 2.5 s}, no-trip: true}
  - name: Back to the rated frequency
    frequency-ramp: {by: 0.5 Hz, rate: 1 Hz/s, hold: 5 s}
  - name: Up by 1 Hz at 4 Hz/s
    frequency-ramp: {by: 1 Hz, rate: 4 Hz/s, hold: 5 s}
    source: &ramp >
      MISO BPM-015 r32, Appendix H, with the limiter in place of the droop's power where that exceeds it.
      The figures are the gateway's own.
    expect: &holds {peak-current: 1.35 pu, recovery-time: 3 s, steady-error: 0.03 pu, no-trip: true}
  - name: Back down at 4 Hz/s
    frequency-ramp: {by: -1 Hz, rate: 4 Hz/s, hold: 5 s}
    source: *ramp
    expect: *holds
  - name: Down by 1 Hz at 4 Hz/s
    frequency-ramp: {by: -1 Hz, rate: 4 Hz/s, hold: 5 s}
    source: *ramp
    expect: *holds
  - name: Back up at 4 Hz/s
    frequency-ramp: {by: 1 Hz, rate: 4 Hz/s, hold: 5 s}
    source: *ramp
    expect: *holds

  # The gains stay those for a ratio of 10 while the grid weakens.
  - name: Ratio 20
    grid-strength: {ratio: 20, hold: 1 s}
  - ramp: {p: 1 pu, over: 2 s}
  - wait: steady
  - name: Ratio 10, after a fault on two phases
    grid-strength: {ratio: 10, fault: &fault {to: 0.5 pu, for: 100 ms, phases: [b, c]}, hold: 10 s}
    source: &falling >
      MISO BPM-015 r32, Appendix H, with six cycles at 60 Hz. The 0.05 pu is the gateway's own figure.
    expect: &carries {steady-error: 0.05 pu, no-trip: true}
  - name: Ratio 3, after a fault on two phases
    grid-strength: {ratio: 3, fault: *fault, hold: 10 s}
    source: *falling
    expect: *carries
  - name: Ratio 2, after a fault on two phases
    grid-strength: {ratio: 2, fault: *fault, hold: 10 s}
    source: *falling
    expect: *carries
  - name: Ratio 1.5, after a fault on two phases
    grid-strength: {ratio: 1.5, fault: *fault, hold: 10 s}
    source: *falling
    expect: *carries
  - name: Ratio 1.25, after a fault on two phases
    grid-strength: {ratio: 1.25, fault: *fault, hold: 10 s}
    source: *falling
    expect: *carries
  - ramp: {p: 0.5 pu, over: 2 s}
  - wait: steady

  - converter: stop
  - wait: 4 s
  - grid-contactor: {state: closed, hold: 1 s}
  - line: {resistance: 0.0164 pu, reactance: 0.0986 pu}
  - local-load: {p: 0.5 pu, q: 0.164 pu, hold: 0 s}
  - set: {p: -0.5 pu}
  - converter: start
  - name: Loss of the last machine, from −0.5 pu to a load of 0.5 pu
    grid-contactor: {state: open, hold: 5 s}
    source: &island >
      MISO BPM-015 r32, Appendix H, after NERC (2023), without the half-size twin.
      The 3 s, the damping and the 0.03 pu are the gateway's own figures.
    expect: &forms
      voltage-excursion: 0.1 s
      recovery-time: 3 s
      damping: {min: 0.1}
      steady-error: 0.03 pu
      no-trip: true

  - converter: stop
  - wait: 4 s
  - grid-contactor: {state: closed, hold: 1 s}
  - line: {resistance: 0.0164 pu, reactance: 0.0986 pu}
  - local-load: {p: 1 pu, q: 0.329 pu, hold: 0 s}
  - set: {p: 0 pu}
  - converter: start
  - name: Loss of the last machine, from 0 pu to a load of 1 pu
    grid-contactor: {state: open, hold: 5 s}
    source: *island
    expect: *forms

  - converter: stop
  - wait: 4 s
  - grid-contactor: {state: closed, hold: 1 s}
  - line: {resistance: 0.0164 pu, reactance: 0.0986 pu}
  - local-load: {p: 0.75 pu, q: 0.247 pu, hold: 0 s}
  - set: {p: 0.5 pu}
  - converter: start
  - name: Loss of the last machine, from 0.5 pu to a load of 0.75 pu
    grid-contactor: {state: open, hold: 5 s}
    source: *island
    expect: *forms
