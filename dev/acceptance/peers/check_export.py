"""Checks an exported model with SciPy: check_export.py MODEL.mat MODEL.csv"""

import csv
import sys

import numpy as np
from scipy.io import loadmat

data = loadmat(sys.argv[1], simplify_cells=True)
hertz = data["frequency_hz"]
worst = 0.0
for k in np.flatnonzero(hertz < 5):
    s = 2j * np.pi * hertz[k]
    late = np.exp(-s * (data["delay_s"] + data["period_s"] / 2))
    response = data["C"] @ np.linalg.solve(s * np.eye(len(data["A"])) - data["A"], data["B"]) * late
    for i in range(2):
        worst = max(worst, abs(response[i, i] / data["modelled"][i, i, k] - 1))
assert worst < 0.02, f"A, B and C are {worst:.1%} off the modelled response"
assert np.median(np.abs(data["measured"][0, 0] / data["modelled"][0, 0] - 1)) < 0.2
assert 0.8 < np.median(data["coherence"][0, 0]) <= 1

with open(sys.argv[2], newline="", encoding="utf-8") as file:
    rows = [row for row in csv.DictReader(file) if (row["series"], row["name"]) == ("measured", "q / E_u")]
assert np.allclose([complex(float(row["real"]), float(row["imaginary"])) for row in rows], data["measured"][1, 1])
print(f"X = {data['parameters']['Design_Reactance']:.4f}")
