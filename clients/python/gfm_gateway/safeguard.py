"""Turns the converter off when a script fails."""
from __future__ import annotations

import logging
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

from .errors import GatewayError

_LOG = logging.getLogger(__package__)


@contextmanager
def off_on_failure(stop: Callable[[], object], trip: Callable[[], object]) -> Iterator[None]:
    """If the block fails, stops the converter, or trips it if that fails. The block's error goes on."""
    # By default these signals end Python at once, without running any clean-up.
    taken = [
        number
        for number in (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name))
        if threading.current_thread() is threading.main_thread()
        and signal.getsignal(number) == signal.SIG_DFL
    ]
    for number in taken:
        signal.signal(number, _exit)
    try:
        yield
    except BaseException as error:
        if not (isinstance(error, SystemExit) and error.code in (0, None)):
            _turn_off(stop, trip)
        raise
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


def _exit(number: int, frame: FrameType | None) -> None:
    raise SystemExit(128 + number)


def _turn_off(stop: Callable[[], object], trip: Callable[[], object]) -> None:
    try:
        stop()
        _LOG.warning("The script failed. The converter is off.")
    except BaseException as stop_error:  # Also a second Ctrl-C.
        try:
            trip()
            _LOG.warning("The script failed, and so did the stop (%r). The converter is tripped.", stop_error)
        except GatewayError as trip_error:
            _LOG.critical("The script failed, and THE CONVERTER MAY STILL BE RUNNING: %s", trip_error)
