"""Sweeps the damping, and tabulates the overshoot. Run `gfm demo`, and then: damping_sweep.py URL USER"""
import math
import sys

import gfm_gateway

with gfm_gateway.connect(sys.argv[1], sys.argv[2]) as gateway:
    gateway.start()
    print("damping  asked %  measured %  settling s")
    for damping in (0.4, 0.6, 0.8):
        gateway.set(P=0.4)
        gateway.design(Damping=damping, SettlingTime=1)
        step = gateway.step(0.8)
        asked = 100 * math.exp(-math.pi * damping / math.sqrt(1 - damping**2))
        print(f"{damping:7.2f}  {asked:7.1f}  {step.overshoot_percent:10.1f}  {step.settling_seconds:10.2f}")
    gateway.stop()
