// Made-up rows for the tests.
import { Samples } from "../../main/resources/gfm/console/web/samples.js";

const QUIET = { "Telemetry.P": 0, "Telemetry.Limiting": 0, "Setpoints.P": 0, "Setpoints.Q": 0, "Setpoints.V": 1, "Setpoints.Omega": 1, "Marks.Tripped": 0, "Marks.GainChanges": 0 };

export const noRows = () => new Samples(["time", ...Object.keys(QUIET)]);

/** Adds a row every 10 ms from the first time up to the second, with the values that `at(time)` gives. */
export function record(from, to, at, samples = noRows()) {
  for (let step = Math.round(100 * from); step < Math.round(100 * to); step++) samples.add([step / 100, ...Object.values({ ...QUIET, ...at(step / 100) })], 0.3);
  return samples;
}

/** Park and Miller's generator, with values between 0 and 1. */
export function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

export function assertNear(actual, expected, tolerance, what = "") {
  if (!(Math.abs(actual - expected) <= tolerance)) throw new Error(`${what} ${actual} is not within ${tolerance} of ${expected}`);
}
