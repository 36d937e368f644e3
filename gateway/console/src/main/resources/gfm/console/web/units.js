// Formats numbers in per unit or in SI units, as the operator has chosen.
import { field } from "./dom.js";
import { infoOf } from "./signals.js";
/** @import { Catalogue } from "./types.js" */

const TIME_OF_DAY = new Intl.DateTimeFormat("en-GB", { hour: "2-digit", minute: "2-digit", second: "2-digit", fractionalSecondDigits: 3 });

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
 * @param {boolean} [si]
 */
export function scaleOf(catalogue, path, si = field("si").checked) {
  const { unit, siUnit, base } = infoOf(catalogue, path);
  if (unit === "s") return { factor: 1e3, unit: "ms", digits: 2 };
  const factor = si ? base : 1;
  const digits = siUnit === "Hz" || /E[12]$/.test(path) ? 5 : siUnit === "rad" ? 4 : 3;
  return { factor, unit: si ? siUnit : unit, digits: Math.max(0, digits - Math.floor(Math.log10(factor))) };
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

/** @param {number} epochSeconds */
export const timeOfDay = (epochSeconds) => TIME_OF_DAY.format(Math.round(epochSeconds * 1e3));

/** @param {string | number} time */
export const localTime = (time) => new Date(time).toLocaleString("sv-SE");
