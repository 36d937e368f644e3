# Any SunSpec inverter, for monitoring only. p, q, V and the frequency come from model 701, or else
# 111 to 113, or else 101 to 103. Such devices refresh about once a second: set cycle.period to suit.
version: 1
sunspec: true
