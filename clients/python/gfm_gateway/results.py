"""The gateway's answers as typed values. A number that is not known is NaN."""
from __future__ import annotations

import math
from dataclasses import dataclass, field
from datetime import datetime, timezone
from typing import Any


def parse_time(text: str) -> datetime:
    """Reads a time in UTC with up to nine decimals, which `fromisoformat` does only from Python 3.11."""
    whole, _, fraction = text.rstrip("Z").partition(".")
    microseconds = int(fraction[:6].ljust(6, "0"))
    return datetime.fromisoformat(whole).replace(microsecond=microseconds, tzinfo=timezone.utc)


def _number(value: float | None) -> float:
    return math.nan if value is None else float(value)


@dataclass(frozen=True)
class Status:
    """The stand at one moment. `trip` is empty unless the state is Tripped."""

    time: datetime
    state: str
    trip: str
    signals: dict[str, float]
    parameters: dict[str, float]
    warnings: dict[str, str]

    @staticmethod
    def of(answer: dict[str, Any]) -> Status:
        trip = answer["trip"]
        return Status(
            parse_time(answer["time"]),
            answer["state"],
            f"{trip['message']}. {trip['advice']}" if trip else "",
            {name: _number(value) for name, value in answer["signals"].items()},
            {name: _number(value) for name, value in answer["parameters"].items()},
            answer["warnings"],
        )


@dataclass(frozen=True)
class Step:
    """The measured response of the active power. If it did not settle, `settling_seconds` is infinite."""

    time: datetime
    from_pu: float
    to_pu: float
    overshoot_percent: float
    settling_seconds: float

    @staticmethod
    def of(answer: dict[str, Any]) -> Step:
        settling = answer["settlingSeconds"]
        return Step(
            parse_time(answer["time"]),
            _number(answer["fromPu"]),
            _number(answer["toPu"]),
            _number(answer["overshootPercent"]),
            math.inf if settling is None else settling,
        )


@dataclass(frozen=True)
class Identification:
    """The measured line and delay. `details` is the whole answer, with the converter's model."""

    resistance_pu: float
    reactance_pu: float
    short_circuit_ratio: float
    delay_seconds: float
    applied: bool
    details: dict[str, Any] = field(repr=False)

    @staticmethod
    def of(answer: dict[str, Any]) -> Identification:
        return Identification(
            _number(answer["resistancePu"]),
            _number(answer["reactancePu"]),
            _number(answer["shortCircuitRatio"]),
            _number(answer["delaySeconds"]),
            answer.get("applied", False),
            answer,
        )


@dataclass(frozen=True)
class PlanResult:
    """A plan's verdict, with its reports. `ending` says what cut it short, if anything did."""

    plan: str
    passed: bool
    checks: int
    failed: int
    ending: str
    html: str = field(repr=False)
    junit: str = field(repr=False)

    @staticmethod
    def of(answer: dict[str, Any]) -> PlanResult:
        keys = ("plan", "passed", "checks", "failed", "ending", "html", "junit")
        return PlanResult(**{key: answer[key] for key in keys})
