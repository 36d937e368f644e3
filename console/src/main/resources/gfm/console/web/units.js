// Formats numbers in per unit or in SI units, as the operator has chosen.
import { field } from "./dom.js";
/** @import { Catalogue } from "./types.js" */

/** Maps each setpoint to the signal that it controls. */
export const SETPOINTS = { "Setpoints.P": "Telemetry.P", "Setpoints.Q": "Telemetry.Q", "Setpoints.V": "Telemetry.V", "Setpoints.Omega": "Telemetry.OmegaU" };

/** @param {string} path */
export const shortName = (path) => path.slice(path.indexOf(".") + 1);

/**
 * @param {number | null | undefined} value
 * @param {number} digits
 * @param {string} [unit]
 */
export function fixed(value, digits, unit = "") {
  if (typeof value !== "number" || !Number.isFinite(value)) return "—";
  return `${value.toFixed(digits).replace(/^-(?=[0.]*$)/, "").replace("-", "−")} ${unit}`.trimEnd();
}

/**
 * Returns the scale factor, the unit and the number of decimals for displaying a signal.
 * @param {Catalogue} catalogue
 * @param {string} path
 */
export function scaleOf(catalogue, path) {
  const { unit, siUnit, base } = catalogue.signals[path];
  if (unit === "s") return { factor: 1e3, unit: "ms", digits: 2 };
  const factor = field("si").checked ? base : 1;
  const digits = siUnit === "Hz" || /E[12]$/.test(path) ? 5 : siUnit === "rad" ? 4 : 3;
  return { factor, unit: field("si").checked ? siUnit : unit, digits: Math.max(0, digits - Math.floor(Math.log10(factor))) };
}

/**
 * @param {Catalogue} catalogue
 * @param {string} path
 * @param {number | null | undefined} value
 */
export function shown(catalogue, path, value) {
  const { factor, unit, digits } = scaleOf(catalogue, path);
  return fixed((value ?? NaN) * factor, digits, unit);
}

/** @param {string} time */
export const localTime = (time) => new Date(time).toLocaleString("sv-SE");
