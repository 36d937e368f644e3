# The second experiment of Chen et al.: a line with about as much resistance as reactance.
version: 1
name: Complex line (case 5)
steps:
  - line: {resistance: 0.6 ohm, inductance: 2 mH}
  - set: {p: 0.5 pu, q: 0 pu, limiter-current: 1.3 pu}  # room for the overshoot
  - converter: start
  - design: {damping: 0.707, settling-time: 1 s, third-pole: 20}
  - name: Case 5
    step: {p: 1 pu}
    expect:
      overshoot: {min: 2.7 %, max: 6.7 %}
      settling-time: 1.2 s
      steady-error: 0.005 pu
      no-trip: true
  - set: {p: 0.5 pu}
