# A first test for any stand: does a step of power meet the default specification?
version: 1
name: Acceptance
steps:
  - design: {damping: 0.707, settling-time: 1 s}
  - converter: start
  - ramp: {p: 0.3 pu, over: 1 s}
  - name: Step up
    step: {p: 0.8 pu}
    expect: &specification
      overshoot: {min: 2.3 %, max: 6.3 %}
      settling-time: 1.25 s
      steady-error: 0.005 pu
      no-trip: true
  - name: Step down
    step: {p: 0.3 pu}
    expect: *specification
