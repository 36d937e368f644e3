# The first experiment of Chen et al.: four specifications on the strong inductive line.
version: 1
name: Specifications (cases 1 to 4)
steps:
  - line: {resistance: 0 ohm, inductance: 2.5 mH}
  - set: {p: 0.5 pu, q: 0 pu, limiter-current: 1.3 pu}  # room for the overshoot
  - converter: start
  - design: {damping: 0.4, settling-time: 1 s, third-pole: 20}
  - name: Case 1
    step: {p: 1 pu}
    expect:
      overshoot: {min: 23.3 %, max: 27.3 %}
      settling-time: 1.2 s
      steady-error: 0.005 pu
      no-trip: true
  - set: {p: 0.5 pu}
  - wait: steady
  - design: {damping: 0.4, settling-time: 2 s, third-pole: 20}
  - name: Case 2
    step: {p: 1 pu}
    expect:
      overshoot: {min: 23.4 %, max: 27.4 %}
      settling-time: 2.4 s
      steady-error: 0.005 pu
      no-trip: true
  - set: {p: 0.5 pu}
  - wait: steady
  - design: {damping: 0.707, settling-time: 1 s, third-pole: 20}
  - name: Case 3
    step: {p: 1 pu}
    expect:
      overshoot: {min: 2.4 %, max: 6.4 %}
      settling-time: 1.2 s
      steady-error: 0.005 pu
      no-trip: true
  - set: {p: 0.5 pu}
  - wait: steady
  - design: {damping: 0.707, settling-time: 2 s, third-pole: 20}
  - name: Case 4
    step: {p: 1 pu}
    expect:
      overshoot: {min: 2.4 %, max: 6.4 %}
      settling-time: 2.4 s
      steady-error: 0.005 pu
      no-trip: true
  - set: {p: 0.5 pu}
