"""Compares a capture's MATLAB file with its CSV, with SciPy: check_recording.py FILE.mat FILE.csv"""

import csv
import sys
from datetime import datetime

import numpy as np
from scipy.io import loadmat

data = loadmat(sys.argv[1], simplify_cells=True)
with open(sys.argv[2], newline="", encoding="utf-8") as file:
    headings, *rows = csv.reader(file)

for heading, cells in zip(headings, zip(*rows)):
    name, _, unit = heading.rstrip("]").partition(" [")
    variable = name.replace(".", "_")
    values = data[variable]
    if name == "time":
        times = [datetime.fromisoformat(cell.replace("Z", "+00:00")).timestamp() for cell in cells]
        np.testing.assert_allclose(values, times, rtol=0, atol=2e-6)
    elif name in ("state", "command", "trip"):
        words = ([] if name == "state" else [""]) + list(np.atleast_1d(data[name + "_names"]))
        assert [words[int(value)] for value in values] == list(cells), name
    elif name == "simulated":
        assert list(values == 1) == [cell == "SIMULATED" for cell in cells]
    else:
        np.testing.assert_allclose(values, [float(cell or "nan") for cell in cells], rtol=0, atol=1e-6, err_msg=name)
        assert "".join(data["units"].get(variable, "")) == unit, name
print(f"{len(rows)} cycles over {int(data['seconds'][-1])} s, trips: {data['trip_names']}")
