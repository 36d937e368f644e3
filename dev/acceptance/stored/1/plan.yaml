version: 1
name: One step
steps:
  - converter: start
  - step: {p: 1 pu}
    expect: {overshoot: {min: 2 %, max: 7 %}, settling-time: 1.3 s, no-trip: true}
