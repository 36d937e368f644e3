"""The script that an engineer might write: client.py PORT PERIOD_NANOS CYCLES. It prints as client.c does."""
import sys
import time

from pymodbus.client import ModbusTcpClient

port, period, cycles = map(int, sys.argv[1:4])
client = ModbusTcpClient("127.0.0.1", port=port)
timings = []
client.connect()
due = time.monotonic_ns() + period
end = due + cycles * period
while due < end:
    time.sleep(max(0, due - time.monotonic_ns()) / 1e9)
    start = time.monotonic_ns()
    if client.read_holding_registers(0, count=14, slave=1).isError() or client.write_registers(100, [0] * 6, slave=1).isError():
        sys.exit("a request failed")
    missed = max(0, start - due) // period
    timings.append((start - due, time.monotonic_ns() - due, missed))
    due += (missed + 1) * period
for timing in timings:
    print(*timing)
