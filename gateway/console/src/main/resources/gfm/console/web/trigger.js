// Finds the moments at which a trigger's condition is met.
import { SETPOINTS } from "./signals.js";
/** @import { Samples } from "./samples.js" */

/**
 * The level and the hysteresis are in the column's own unit. A slope of 1 is upwards, −1 downwards, and 0 either way.
 * @typedef {{kind: "trip" | "setpoint"} | {kind: "level" | "edge", path: string, level: number, slope: number, hysteresis: number}} Condition
 * @typedef {(samples: Samples, row: number) => number | undefined} Detector
 */

/**
 * Returns a function that is given each row in turn, and answers with a time if the trigger fires there.
 * @param {Condition} condition
 * @returns {Detector}
 */
export function detector(condition) {
  switch (condition.kind) {
    case "trip":
      return onChange(["Marks.Tripped"], (before, now) => now > before);
    case "setpoint":
      return onChange(Object.keys(SETPOINTS), (before, now) => now !== before);
    case "level":
      return (samples, row) => (((samples.column(condition.path)[row] ?? NaN) - condition.level) * condition.slope >= 0 ? samples.times[row] : undefined);
    case "edge":
      return onEdge(condition);
  }
}

/**
 * Every time at which the trigger fires. For a level, that is each time it begins to hold.
 * @param {Samples} samples
 * @param {Condition} condition
 */
export function triggersIn(samples, condition) {
  const detect = detector(condition);
  const fired = samples.times.map((_, row) => detect(samples, row));
  return /** @type {number[]} */ (fired.filter((time, row) => time !== undefined && !(condition.kind === "level" && fired[row - 1] !== undefined)));
}

/**
 * A change that happened during a gap fires at the first row after it.
 * @param {string[]} paths
 * @param {(before: number, now: number) => boolean} fires
 * @returns {Detector}
 */
function onChange(paths, fires) {
  /** @type {?(number | null)[]} */
  let last = null;
  return (samples, row) => {
    const values = paths.map((path) => samples.column(path)[row]);
    if (values.includes(null)) return undefined;
    const changed = last?.some((before, index) => fires(Number(before), Number(values[index])));
    last = values;
    return changed ? samples.times[row] : undefined;
  };
}

/**
 * The signal must first be further from the level than the hysteresis, so that noise on a falling edge is no rising one.
 * @param {{path: string, level: number, slope: number, hysteresis: number}} edge
 * @returns {Detector}
 */
function onEdge({ path, level, slope, hysteresis }) {
  let side = 0;
  let before = { time: 0, offset: 0 };
  return (samples, row) => {
    const now = { time: samples.times[row], offset: (samples.column(path)[row] ?? NaN) - level };
    const crossed = side !== 0 && now.offset * side <= 0;
    // t = t₀ + (t₁ − t₀) y₀ / (y₀ − y₁), with y measured from the level
    const time = crossed && side !== slope ? before.time + ((now.time - before.time) * before.offset) / (before.offset - now.offset) : undefined;
    if (crossed || Number.isNaN(now.offset)) side = 0;
    if (Math.abs(now.offset) > hysteresis) side = Math.sign(now.offset);
    before = now;
    return time;
  };
}
