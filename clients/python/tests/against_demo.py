"""The package against a running `gfm demo`. PythonClientIT starts one, and names it in the environment."""
import math
import os
import time
import unittest
from datetime import timedelta

import pandas

import gfm_gateway
from gfm_gateway import Gateway, JobFailed, NotReached, Refused


def connect() -> Gateway:
    return gfm_gateway.connect(os.environ["GFM_URL"], os.environ["GFM_USER"])


class DemoTest(unittest.TestCase):
    def setUp(self) -> None:
        self.gateway = connect()
        self.addCleanup(self.gateway.close)
        self.gateway.reset()

    def test_a_step_is_in_its_capture_and_in_the_recording(self) -> None:
        self.gateway.set(P=0.3)
        self.gateway.start()
        step = self.gateway.step(0.6)
        name = self.gateway.capture()
        with self.assertRaisesRegex(NotReached, "not complete"):
            self.gateway.fetch(name, timeout=0)
        self.assertAlmostEqual(step.to_pu - step.from_pu, 0.3, delta=0.05)

        columns = self.gateway.recording(step.time - timedelta(seconds=1), step.time + timedelta(seconds=1))
        setpoints = columns["Setpoints.P"]
        self.assertEqual((setpoints[0], setpoints[-1]), (0.3, 0.6))
        self.assertEqual(columns.units["Telemetry.P"], "pu")

        frame = pandas.DataFrame(self.gateway.fetch(name))
        self.assertGreater(frame["seconds"].max(), 9)
        self.assertEqual(str(frame["time"].dtype), "datetime64[ns, UTC]")
        self.assertAlmostEqual(frame["Telemetry.P"].tail(100).mean(), 0.6, delta=0.03)

    def test_a_failing_script_leaves_the_converter_off_and_a_good_one_does_not(self) -> None:
        with connect() as script:
            script.start()
        self.assertEqual(self.gateway.status().state, "Running")
        with self.assertLogs(), self.assertRaises(ZeroDivisionError), connect() as script:
            script.set(P=1 / 0)
        self.assertEqual(self.gateway.status().state, "Idle")

    def test_a_plan_gives_its_verdict_and_outlasts_a_slow_script_only_if_allowed(self) -> None:
        plan = {"version": 1, "name": "Wait", "steps": [{"wait": "2 s", "expect": {"no-trip": True}}]}
        lines: list[str] = []
        result = self.gateway.run_plan(plan, progress=lines.append)
        self.assertEqual((result.plan, result.passed, result.checks), ("Wait", True, 1))
        self.assertTrue(lines)
        cut = self.gateway.run_plan(plan, progress=lambda line: time.sleep(2), poll_timeout=1)
        self.assertFalse(cut.passed)
        self.assertTrue(cut.ending)

    def test_identification_finds_the_demos_line(self) -> None:
        self.gateway.stop()
        with self.assertRaisesRegex(JobFailed, "running"):
            self.gateway.identify(line_only=True)
        self.gateway.start()
        # 2.5 mH at 50 Hz, on a base of (200 V)² / 5 kVA.
        reactance_pu = 2 * math.pi * 50 * 2.5e-3 / 8
        self.assertAlmostEqual(self.gateway.identify(line_only=True).reactance_pu, reactance_pu, delta=0.02)

    def test_mistakes_are_explained(self) -> None:
        with self.assertRaises(Refused) as login:
            gfm_gateway.connect(os.environ["GFM_URL"], os.environ["GFM_USER"], "wrong")
        self.assertEqual(login.exception.status, 401)
        with self.assertRaisesRegex(Refused, "no parameter 'Power'.*400"):
            self.gateway.set(Power=1)
        with self.assertRaisesRegex(Refused, "422"):
            self.gateway.set(P=50)
        with self.assertRaises(ValueError):
            self.gateway.set(P=math.nan)
        self.gateway.trip()
        with self.assertRaisesRegex(Refused, "Reset it first"):
            self.gateway.start()
        with self.assertRaisesRegex(NotReached, "Tripped"):
            self.gateway.step(0.1)

    def test_it_logs_in_again_when_its_session_has_ended(self) -> None:
        self.gateway.post("/logout")
        self.assertEqual(self.gateway.get("/session")["user"], os.environ["GFM_USER"])
