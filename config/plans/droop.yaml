# Verifies droops of 1 % and 5 % by moving the grid simulator.
version: 1
name: Droop verification
steps:
  - set: {p: 0.5 pu, q: 0 pu}
  - converter: start
  - name: The frequency falls by 0.2 %
    grid: {frequency: 0.998 pu}
    expect: {droop-slope: {min: 0.0095, max: 0.0105}, steady-error: 0.005 pu, no-trip: true}
  - grid: {frequency: 1 pu}
  - name: The voltage falls by 3 %
    grid: {voltage: 0.97 pu}
    expect: {droop-slope: {min: 0.045, max: 0.055}, steady-error: 0.01 pu, no-trip: true}
