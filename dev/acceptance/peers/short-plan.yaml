version: 1
name: Short
steps:
  - wait: 1 s
    expect: {no-trip: true}
