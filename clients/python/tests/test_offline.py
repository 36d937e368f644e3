"""What needs no gateway."""
from __future__ import annotations

import math
import os
import signal
import sys
import time
import unittest
from collections.abc import Callable
from datetime import datetime, timezone

import gfm_gateway
from gfm_gateway.results import parse_time
from gfm_gateway.safeguard import off_on_failure


class ReadingTest(unittest.TestCase):
    def test_times_have_any_number_of_decimals(self) -> None:
        for fraction, microseconds in (("", 0), (".250", 250_000), (".000001999", 1)):
            self.assertEqual(
                parse_time(f"2026-03-01T12:00:05{fraction}Z"),
                datetime(2026, 3, 1, 12, 0, 5, microseconds, timezone.utc),
            )

    def test_columns_have_types_and_units_and_a_stale_value_is_nan(self) -> None:
        columns = gfm_gateway.Columns(
            "seconds [s],gap,state,Telemetry.P [pu],simulated\r\n0,0,Idle,-0.5,\r\n0.004,1,Tripped,,\r\n"
        )
        self.assertEqual(columns["seconds"], [0, 0.004])
        self.assertEqual(columns["gap"], [False, True])
        self.assertEqual(columns["state"], ["Idle", "Tripped"])
        self.assertEqual(columns["simulated"], [False, False])
        self.assertEqual(columns["Telemetry.P"][0], -0.5)
        self.assertTrue(math.isnan(columns["Telemetry.P"][1]))
        self.assertEqual(columns.units["Telemetry.P"], "pu")

    def test_a_url_needs_a_scheme_and_holds_no_password(self) -> None:
        for url in ("127.0.0.1:8080", "http://", "http://ada:secret@127.0.0.1"):
            with self.assertRaisesRegex(ValueError, "must look like"):
                gfm_gateway.connect(url, "ada", "secret")


class SafeguardTest(unittest.TestCase):
    def setUp(self) -> None:
        self.sent: list[str] = []

    def command(self, name: str, error: BaseException | None = None) -> Callable[[], None]:
        def send() -> None:
            self.sent.append(name)
            if error is not None:
                raise error

        return send

    def test_a_good_end_sends_nothing(self) -> None:
        with off_on_failure(self.command("stop"), self.command("trip")):
            pass
        with self.assertRaises(SystemExit), off_on_failure(self.command("stop"), self.command("trip")):
            sys.exit(0)
        self.assertEqual(self.sent, [])

    def test_every_kind_of_failure_stops_and_goes_on(self) -> None:
        for error in (KeyError(), KeyboardInterrupt(), SystemExit(1), SystemExit("no")):
            with self.assertLogs(), self.assertRaises(type(error)):
                with off_on_failure(self.command("stop"), self.command("trip")):
                    raise error
        self.assertEqual(self.sent, ["stop"] * 4)

    def test_sigterm_stops_and_gets_its_handler_back(self) -> None:
        with self.assertLogs(), self.assertRaisesRegex(SystemExit, "143"):
            with off_on_failure(self.command("stop"), self.command("trip")):
                os.kill(os.getpid(), signal.SIGTERM)
                time.sleep(10)
        self.assertEqual(self.sent, ["stop"])
        self.assertEqual(signal.getsignal(signal.SIGTERM), signal.SIG_DFL)

    def test_a_failed_stop_trips_and_a_failed_trip_is_told(self) -> None:
        stop = self.command("stop", KeyboardInterrupt())
        trip = self.command("trip", gfm_gateway.NoAnswer("silence"))
        with self.assertLogs(level="CRITICAL") as logs, self.assertRaises(KeyError):
            with off_on_failure(stop, trip):
                raise KeyError
        self.assertEqual(self.sent, ["stop", "trip"])
        self.assertIn("MAY STILL BE RUNNING: silence", logs.output[0])
