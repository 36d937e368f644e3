// Parses typed numbers. The browser's own number input is not used, because it drops a comma and reads 0,1 as 1.
import { make } from "./dom.js";

const DECIMAL = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}(?!\d)/;

/** Thrown for text that is not a number, or is ambiguous. The message is shown to the user. */
export class UnreadableNumber extends Error {}

/** @param {Partial<HTMLInputElement>} properties */
export const decimalInput = (properties) => make("input", { type: "text", autocomplete: "off", spellcheck: false, required: true, ...properties });

/**
 * Accepts a point or a comma as the decimal separator.
 * @param {string} name of the field, for the message
 * @param {string} typed
 * @throws {UnreadableNumber}
 */
export function parseDecimal(name, typed) {
  const text = typed.trim().replaceAll("−", "-");
  const refusal = (/** @type {string} */ reason) => new UnreadableNumber(`${name}: "${typed.trim()}" ${reason}`);
  if (!text) throw new UnreadableNumber(`${name} needs a number.`);
  if (/[.,].*[.,]/.test(text)) throw refusal("has more than one separator. Write it without separators for thousands.");
  if (!DECIMAL.test(text)) throw refusal("is not a number. Write it like 0.5 or 0,5, without spaces or a unit.");
  const value = Number(text.replace(",", "."));
  if (!Number.isFinite(value)) throw refusal("is too large.");
  if (THOUSANDS.test(text)) throw refusal(`could mean ${value} or ${Number(text.replace(",", ""))}. Write the one that you mean.`);
  return value;
}
