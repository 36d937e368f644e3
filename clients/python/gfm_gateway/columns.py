"""Recorded cycles as columns."""
from __future__ import annotations

import csv
import io
import math
from collections.abc import Callable
from typing import Any

from .results import parse_time

_READERS: dict[str, Callable[[str], object]] = {
    "time": parse_time,
    "gap": lambda cell: cell == "1",
    "enabled": lambda cell: cell == "1",
    "simulated": bool,
    "state": str,
    "command": str,
    "trip": str,
}


class Columns(dict[str, list[Any]]):
    """A list of values for each name, as `pandas.DataFrame` takes them. Stale values are NaN."""

    def __init__(self, export: str) -> None:
        """Reads a CSV export that has units in its headings."""
        super().__init__()
        self.units: dict[str, str] = {}
        rows = csv.reader(io.StringIO(export, newline=""))
        for heading in next(rows):
            name, _, unit = heading.partition(" [")
            self[name] = []
            self.units[name] = unit.rstrip("]")
        readers = [(values, _READERS.get(name, _number)) for name, values in self.items()]
        for row in rows:
            for (values, read), cell in zip(readers, row):
                values.append(read(cell))


def _number(cell: str) -> float:
    return float(cell) if cell else math.nan
