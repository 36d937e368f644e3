// Where a capture's time is zero, so that two of them can be laid over each other.
import { triggersIn } from "./trigger.js";
/** @import { Samples } from "./samples.js" */
/** @import { Condition } from "./trigger.js" */
/** @import { View } from "./types.js" */

/**
 * Reads the trigger's time, in seconds since 1970, and its kind from a name such as 20260301T120000.000Z-trip.
 * @param {string} name
 */
export function parseCaptureName(name) {
  const [, year, month, day, hour, minute, second, kind = ""] = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)([\d.]+)Z(?:_\d+)?(?:-(\w+))?$/.exec(name) ?? [];
  return { time: Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`) / 1e3, kind };
}

/**
 * A capture is aligned on its own trigger. If the scope's trigger fires in it, the nearest such moment is used instead.
 * @param {string} capture its name
 * @param {Samples} samples
 * @param {Condition} [condition]
 * @returns {View}
 */
export function aligned(capture, samples, condition) {
  const range = { min: samples.times[0] ?? 0, max: samples.times.at(-1) ?? 1 };
  const { time } = parseCaptureName(capture);
  // After the clock was set, the name's time can lie outside the capture.
  const own = time >= range.min - 1 && time <= range.max + 1 ? time : range.min;
  const [nearest] = (condition ? triggersIn(samples, condition) : []).sort((a, b) => Math.abs(a - own) - Math.abs(b - own));
  return { samples, range, capture, zero: nearest ?? own, realigned: nearest !== undefined };
}
