"""The commands of one gateway."""
from __future__ import annotations

import getpass
import json
import logging
import os
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, suppress
from datetime import datetime, timedelta
from pathlib import Path
from types import TracebackType
from typing import Any

from .columns import Columns
from .errors import GatewayError, JobFailed, NotReached, Refused
from .results import Identification, PlanResult, Status, Step
from .safeguard import off_on_failure
from .session import Session

_LOG = logging.getLogger(__package__)
_POLL_SECONDS = 0.1
_CALM_SETTLING_TIMES = 1.5
_CAPTURE_WAIT_SECONDS = 15
_EXPORT_PATIENCE_SECONDS = 90


def connect(
    url: str,
    user: str,
    password: str | None = None,
    *,
    cafile: str | os.PathLike[str] | None = None,
    timeout: float = 30,
) -> Gateway:
    """Logs in. Without a password, it takes GFM_PASSWORD or asks.

    `cafile` is the certificate to trust for https, and `timeout` limits the wait for each answer.
    """
    if password is None:
        password = os.environ.get("GFM_PASSWORD") or getpass.getpass(f"Password of {user}: ")
    return Gateway(Session(url, user, password, cafile, timeout))


class Gateway:
    """Made by `connect`. In a `with` block, it stops the converter if the block fails."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._changed = time.monotonic()
        self._guards = ExitStack()

    def __enter__(self) -> Gateway:
        self._guards.callback(self.close)
        self._guards.enter_context(off_on_failure(self.stop, self.trip))
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._guards.__exit__(kind, error, trace)

    def close(self) -> None:
        """Logs out, and leaves the converter as it is."""
        with suppress(GatewayError):
            self._session.log_out()

    def get(self, path: str, **query: object) -> Any:
        """The JSON answer of any route, such as `get("/journal", limit=5)`."""
        return json.loads(self.download(path, **query))

    def post(self, path: str, body: Mapping[str, object] | None = None) -> Any:
        """The JSON answer of any command, such as `post("/grid", {"voltage": 0.95})`."""
        return json.loads(self._session.request("POST", path, {}, dict(body or {})))

    def download(self, path: str, **query: object) -> bytes:
        """The answer of any route as it came, such as a MATLAB file."""
        patience = _EXPORT_PATIENCE_SECONDS if path.endswith("/file") else 0
        return self._session.request("GET", path, query, patience=patience)

    def status(self) -> Status:
        return Status.of(self.get("/status"))

    def start(self, timeout: float = 60) -> Status:
        """Returns once the converter runs and its ramp has ended. It may be running already."""
        try:
            self.post("/start")
        except Refused as refusal:
            if refusal.status != 409 or self.status().state not in ("Synchronising", "Running"):
                raise
        for _ in _polls(timeout, "The converter did not finish its start"):
            status = self._status_in("Synchronising", "Running")
            if status.state == "Running" and status.signals["Telemetry.Ramp"] == 1:
                break
        self._changed = time.monotonic()
        return status

    def stop(self, timeout: float = 30) -> Status:
        """Ramps down, and returns once the output is off. It also ends a plan or an identification."""
        self.post("/stop")
        for _ in _polls(timeout, "The converter did not stop"):
            status = self.status()
            if status.state in ("Idle", "Tripped"):
                break
        return status

    def trip(self) -> Status:
        """Turns the output off at once, until `reset`."""
        return Status.of(self.post("/trip"))

    def reset(self) -> Status:
        return Status.of(self.post("/reset"))

    def set(self, **values: float) -> list[str]:
        """Changes setpoints, gains or droops together, as in `set(P=0.8, Q=0)`. Returns the cautions."""
        return self._change("/parameters", values)

    def design(self, **values: float | str) -> list[str]:
        """Computes and applies new gains, as in `design(Damping=0.7)`. Returns the cautions."""
        return self._change("/design", values)

    def step(self, p: float, timeout: float = 60) -> Step:
        """Lets this script's last change die away, steps P_set to `p`, and returns the response."""
        parameters = self._status_in("Running").parameters
        if not abs(p - parameters["Setpoints.P"]) >= 0.01:
            raise ValueError(f"P_set is {parameters['Setpoints.P']} pu. A step needs at least 0.01 pu.")
        calm = self._changed + _CALM_SETTLING_TIMES * parameters["Design.SettlingTime"]
        time.sleep(max(0, calm - time.monotonic()))
        # An earlier step was measured seconds after it was made, so a second's slack cannot let it in.
        earliest = self._status_in("Running").time - timedelta(seconds=1)
        self.set(P=p)
        for _ in _polls(timeout, "The step was not measured"):
            answer = self.get("/step")["step"]
            if self._status_in("Running").parameters["Setpoints.P"] != float(p):
                raise NotReached("Someone else changed P_set during the step.")
            if answer is not None and Step.of(answer).time >= earliest:
                break
        return Step.of(answer)

    def identify(
        self,
        *,
        start: bool = False,
        apply: bool = False,
        line_only: bool = False,
        progress: Callable[[str], object] = _LOG.info,
    ) -> Identification:
        """Measures the converter and its line. With `apply`, it also designs for them."""
        body = {"start": start, "apply": apply, "lineOnly": line_only}
        return Identification.of(self._run_job("/identify", body, progress))

    def run_plan(
        self,
        plan: Mapping[str, object] | str | os.PathLike[str],
        *,
        progress: Callable[[str], object] = _LOG.info,
        poll_timeout: float = 10,
    ) -> PlanResult:
        """Runs a plan, given as a dict, as YAML text or as a `Path`. A failed plan is a result too.

        `progress` gets each line of progress. If this script is silent for `poll_timeout`, the
        gateway cancels the plan.
        """
        if isinstance(plan, os.PathLike):
            plan = Path(plan).read_text(encoding="utf-8")
        body = {"plan": plan if isinstance(plan, str) else dict(plan), "pollTimeoutSeconds": poll_timeout}
        return PlanResult.of(self._run_job("/test", body, progress))

    def capture(self) -> str:
        """Starts a capture of the seconds before and after now, and returns its name."""
        return str(self.post("/capture")["name"])

    def fetch(self, name: str = "last", timeout: float = 120) -> Columns:
        """Every cycle of a capture. It waits for one that is still being written."""
        query = {"name": name, "wait": int(min(timeout, _CAPTURE_WAIT_SECONDS))}
        for _ in _polls(timeout, f"The capture {name} was not complete"):
            try:
                columns = self._columns("/captures/file", query)
                break
            except Refused as refusal:
                if refusal.status != 409:
                    raise
        return columns

    def recording(self, start: datetime, end: datetime | None = None) -> Columns:
        """Every cycle from `start` to `end`, or to now. A time without a zone is local time."""
        times = {"from": start} if end is None else {"from": start, "to": end}
        return self._columns("/recording/file", {key: f"{at.timestamp():.6f}" for key, at in times.items()})

    def _columns(self, path: str, query: Mapping[str, object]) -> Columns:
        return Columns(self.download(path, format="csv", units=True, **query).decode())

    def _change(self, path: str, values: Mapping[str, object]) -> list[str]:
        cautions: list[str] = self.post(path, values)["cautions"]
        self._changed = time.monotonic()
        for caution in cautions:
            _LOG.warning("%s", caution)
        return cautions

    def _status_in(self, *states: str) -> Status:
        status = self.status()
        if status.state not in states:
            raise NotReached(f"The converter is {status.state}. {status.trip}".strip())
        return status

    def _run_job(
        self, path: str, body: Mapping[str, object], progress: Callable[[str], object]
    ) -> dict[str, Any]:
        job = self.post(path, body)
        own_id, told = job["id"], 0
        try:
            while job["running"]:
                time.sleep(_POLL_SECONDS)
                job = self.get("/job")
                if job["id"] != own_id:
                    break
                for line in job["progress"][told:]:
                    progress(line)
                told = len(job["progress"])
        except BaseException:
            with suppress(GatewayError):
                if self.get("/job")["id"] == own_id:
                    self.post("/job/cancel")
            raise
        finally:
            self._changed = time.monotonic()
        if job["id"] != own_id:
            raise JobFailed("Another job has taken this one's place, so its result is gone.")
        if job["result"] is None:
            raise JobFailed(job["error"])
        return dict(job["result"])


def _polls(timeout: float, failure: str) -> Iterator[None]:
    """Paces a loop, and raises NotReached when its time is up."""
    deadline = time.monotonic() + timeout
    yield
    while time.monotonic() < deadline:
        time.sleep(_POLL_SECONDS)
        yield
    raise NotReached(f"{failure} within {timeout:g} s.")
