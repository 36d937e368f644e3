#!/usr/bin/env python3
"""A converter on a stiff grid, as an example of the simulator's side of a UDP link.

It does what a model on a real-time simulator must do: send measurements at a fixed pace, hold the
last references, obey the enable, and stop by itself when the heartbeat stands still.
It needs only Python 3. inverter.yaml describes the two packets to the gateway.
"""

import argparse
import cmath
import math
import select
import socket
import struct
import time

RATED_VOLTS, RATED_HERTZ = 200.0, 50.0
LINE_OHMS, LINE_HENRIES = 0.16, 5e-3
PEAK_PER_RMS = math.sqrt(2 / 3)  # from line-to-line RMS to the peak of one phase

MEASUREMENTS = struct.Struct("<I6fH")  # counter, va, vb, vc, ia, ib, ic, running
REFERENCES = struct.Struct("<HHfd")  # heartbeat, enable, volts, hertz


class Plant:
    """A voltage source behind an RL line. Phasors are peak values in the grid's rotating frame."""

    def __init__(self, watchdog_seconds: float) -> None:
        self.watchdog_seconds = watchdog_seconds
        self.seconds = 0.0
        self.running = False
        self.locked_out = False
        self.volts, self.hertz = RATED_VOLTS, RATED_HERTZ
        self.angle = 0.0
        self.current = 0j
        self.heartbeat = -1
        self.heartbeat_seconds = 0.0

    def voltage(self) -> complex:
        """At the terminals. With the output off, they show the grid."""
        return PEAK_PER_RMS * (cmath.rect(self.volts, self.angle) if self.running else RATED_VOLTS)

    def advance(self, to_seconds: float) -> None:
        step, self.seconds = to_seconds - self.seconds, to_seconds
        if self.running and self.seconds - self.heartbeat_seconds > self.watchdog_seconds:
            self.stop("watchdog")
            self.locked_out = True
        if self.running:
            # d(angle)/dt = 2 pi (f - f_grid),   L di/dt = e - v_grid - (R + j w L) i
            self.angle += 2 * math.pi * (self.hertz - RATED_HERTZ) * step
            impedance = complex(LINE_OHMS, 2 * math.pi * RATED_HERTZ * LINE_HENRIES)
            steady = (self.voltage() - PEAK_PER_RMS * RATED_VOLTS) / impedance
            self.current = steady + (self.current - steady) * cmath.exp(-impedance / LINE_HENRIES * step)

    def obey(self, packet: bytes) -> None:
        if len(packet) != REFERENCES.size:
            return
        heartbeat, enable, volts, hertz = REFERENCES.unpack(packet)
        alive = heartbeat != self.heartbeat
        if alive:
            self.heartbeat, self.heartbeat_seconds = heartbeat, self.seconds
        if not enable:
            self.stop("disabled")
            self.locked_out = False  # After the watchdog has acted, only a disable allows a new start.
        elif math.isfinite(volts) and math.isfinite(hertz):
            self.volts, self.hertz = volts, hertz
            if alive and not self.running and not self.locked_out:
                self.running, self.angle = True, 0.0  # It starts in phase with the grid.
                print("output on", flush=True)

    def stop(self, cause: str) -> None:
        if self.running:
            print(f"output off: {cause}", flush=True)
        self.running, self.current = False, 0j

    def measure(self, counter: int) -> bytes:
        turns = [cmath.exp(2j * math.pi * (RATED_HERTZ * self.seconds - phase / 3)) for phase in range(3)]
        volts = [(self.voltage() * turn).real for turn in turns]
        amps = [(self.current * turn).real for turn in turns]
        return MEASUREMENTS.pack(counter % 2**32, *volts, *amps, self.running)

    def power(self) -> complex:
        return 1.5 * self.voltage() * self.current.conjugate()


def main() -> None:
    parser = argparse.ArgumentParser(description="Simulates a converter for the gateway on this machine.")
    parser.add_argument("--port", type=int, default=12000, help="where references arrive")
    parser.add_argument("--gateway-port", type=int, default=12001, help="where measurements go")
    parser.add_argument("--rate", type=float, default=1000, help="packets a second")
    parser.add_argument("--watchdog", type=float, default=0.5, help="seconds without a heartbeat")
    options = parser.parse_args()

    link = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    link.bind(("127.0.0.1", options.port))
    plant = Plant(options.watchdog)
    print("The plant is ready.", flush=True)
    start = time.perf_counter()
    counter, next_packet, next_report = 0, 0.0, 1.0
    while True:
        wait = max(0.0, next_packet - (time.perf_counter() - start))
        readable = select.select([link], [], [], wait)[0]
        plant.advance(time.perf_counter() - start)
        if readable:
            try:
                plant.obey(link.recv(2048))
            except ConnectionResetError:
                pass  # Windows reports here that the gateway is not listening yet.
        if plant.seconds >= next_packet:
            link.sendto(plant.measure(counter), ("127.0.0.1", options.gateway_port))
            counter += 1
            next_packet = (math.floor(plant.seconds * options.rate) + 1) / options.rate
        if plant.running and plant.seconds >= next_report:
            print(f"p = {plant.power().real:.0f} W, q = {plant.power().imag:.0f} var", flush=True)
            next_report = plant.seconds + 1


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        pass
