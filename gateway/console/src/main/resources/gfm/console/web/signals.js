// What people call the plotted columns, and which of them share an axis.
/** @import { Catalogue, SignalInfo } from "./types.js" */

/** Maps each setpoint to the signal that it controls. */
export const SETPOINTS = { "Setpoints.P": "Telemetry.P", "Setpoints.Q": "Telemetry.Q", "Setpoints.V": "Telemetry.V", "Setpoints.Omega": "Telemetry.OmegaU" };

/** @type {Record<string, Record<string, string>>} */
const AXES = {
  "Active power": { "Telemetry.P": "Active power", "Setpoints.P": "Active power setpoint" },
  "Reactive power": { "Telemetry.Q": "Reactive power", "Setpoints.Q": "Reactive power setpoint" },
  Frequency: { "Telemetry.OmegaU": "Frequency reference", "Telemetry.GridOmega": "Grid frequency", "Setpoints.Omega": "Frequency setpoint" },
  Voltage: { "Telemetry.V": "Terminal voltage", "Telemetry.EU": "Voltage reference", "Telemetry.GridV": "Grid voltage", "Setpoints.V": "Voltage setpoint" },
  Current: { "Telemetry.I": "Line current" },
  "Phase voltage": { "Phases.Va": "Voltage a", "Phases.Vb": "Voltage b", "Phases.Vc": "Voltage c" },
  "Phase current": { "Phases.Ia": "Current a", "Phases.Ib": "Current b", "Phases.Ic": "Current c" },
  "Power angle": { "Telemetry.Delta": "Power angle", "Telemetry.DeltaHat": "Estimated angle" },
  "Droop error": { "Telemetry.E1": "Frequency droop error", "Telemetry.E2": "Voltage droop error" },
  Mode: { "Telemetry.Ramp": "Start ramp", "Telemetry.Limiting": "Limiting", "Telemetry.Islanded": "Islanded" },
  "Cycle timing": { "Timing.Latency": "Cycle latency", "Timing.Lateness": "Late start" },
  "Link timing": { "Timing.RoundTrip": "Round trip", "Timing.LinkDelay": "Link delay", "Timing.SampleAge": "Sample age" },
  "Missed cycles": { "Timing.MissedCycles": "Missed cycles" },
  Cycles: { "Timing.Cycles": "Completed cycles" },
};
/** @type {Record<string, string>} */
const NAMES = Object.assign({}, ...Object.values(AXES));

/** @param {string} path */
export const shortName = (path) => path.slice(path.indexOf(".") + 1);

/** The short name in code, such as P or P_set. */
export const codeName = (/** @type {string} */ path) => shortName(path) + (path in SETPOINTS ? "_set" : "");

/** @param {string} path */
export const nameOf = (path) => NAMES[path] ?? shortName(path);

/**
 * Every axis with its columns. A signal that is not listed here gets an axis of its own.
 * @param {Catalogue} catalogue
 */
export function axesOf(catalogue) {
  const others = Object.keys(catalogue.signals).filter((path) => !(path in NAMES));
  return [...Object.entries(AXES).map(([title, names]) => ({ title, paths: Object.keys(names) })), ...others.map((path) => ({ title: shortName(path), paths: [path] }))];
}

/**
 * The units of a signal, a setpoint, a phase value or a raw sample.
 * @param {Catalogue} catalogue
 * @param {string} path
 * @returns {SignalInfo}
 */
export function infoOf({ signals, parameters }, path) {
  if (path in SETPOINTS) return { ...signals[SETPOINTS[/** @type {keyof SETPOINTS} */ (path)]], description: parameters[path].description };
  if (!path.startsWith("Phases.")) return signals[path.replace("Sample.", "Telemetry.")];
  // One per unit is the rated peak: √(2/3) of the line-to-line RMS voltage, and √2 of the RMS current.
  const voltage = path.startsWith("Phases.V");
  const rms = signals[voltage ? "Telemetry.V" : "Telemetry.I"];
  return { ...rms, base: rms.base * Math.sqrt(voltage ? 2 / 3 : 2), description: "Instantaneous value, without zero sequence" };
}
