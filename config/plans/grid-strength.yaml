# The third experiment of Chen et al.: a weak and a very weak grid. It changes the line, so it
# needs --virtual. On a real stand, keep the half that matches the wiring.
version: 1
name: Grid strength (cases 6 and 7)
steps:
  - line: {resistance: 0 ohm, inductance: 10 mH}
  - set: {p: 0.5 pu, q: 0 pu, limiter-current: 1.3 pu}  # room for the overshoot
  - converter: start
  - design: {damping: 0.707, settling-time: 1 s, third-pole: 20}
  - name: Case 6
    step: {p: 1 pu}
    expect:
      overshoot: {min: 2.4 %, max: 6.4 %}
      settling-time: 1.25 s
      steady-error: 0.005 pu
      no-trip: true
  - set: {p: 0.5 pu}
  - converter: stop
  - line: {resistance: 0 ohm, inductance: 13 mH}
  - converter: start
  - design: {damping: 0.707, settling-time: 1 s, third-pole: 20}
  - name: Case 7
    step: {p: 1 pu}
    expect:
      overshoot: {min: 1.8 %, max: 5.8 %}
      settling-time: 1.25 s
      steady-error: 0.005 pu
      no-trip: true
  - set: {p: 0.5 pu}
