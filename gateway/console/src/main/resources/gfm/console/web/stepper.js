// A setpoint's field and step buttons, with the measured response, to stand beside a plot.
import { button, requiringRole } from "./access.js";
import { ask, attempt, notify, reasonOf } from "./api.js";
import { UnreadableNumber, decimalInput, parseDecimal } from "./decimal.js";
import { field, make, onSubmit, setPairs, setText } from "./dom.js";
import { SETPOINTS, codeName, nameOf } from "./signals.js";
import { fixed, scaleOf, shown } from "./units.js";
/** @import { Catalogue, Frame, Step } from "./types.js" */

/** @type {Record<string, number>} */
const FIRST_STEP_PU = { "Setpoints.P": 0.1, "Setpoints.Q": 0.1, "Setpoints.V": 0.01, "Setpoints.Omega": 0.001 };

/**
 * Fills the box, and returns the function that updates it.
 * @param {Catalogue} catalogue
 * @param {HTMLElement} box
 */
export function stepper(catalogue, box) {
  const options = Object.entries(SETPOINTS).map(([value, signal]) => make("option", { value }, `${nameOf(signal).replace(/^Terminal v/, "V").replace(" reference", "")} (${codeName(value)})`));
  const choice = make("select", { ariaLabel: "Which setpoint" }, ...options);
  const [value, size] = ["New value", "Step size"].map((ariaLabel) => decimalInput({ ariaLabel }));
  const [inForce, unit, lastStep] = [make("span"), make("span"), make("dl")];
  const [down, up] = ["Step down", "Step up"].map((label) => button("operator", label));
  const form = make("form", { className: "row" }, requiringRole("operator", value), button("operator", "Set"));
  let busy = false;

  /** @param {(path: string, factor: number) => Promise<number>} target in per unit */
  async function send(target) {
    if (busy) return false;
    busy = true;
    const path = choice.value;
    try {
      return await attempt("/parameters", { [path]: await target(path, scaleOf(catalogue, path).factor) });
    } catch (error) {
      return notify(`✕ ${reasonOf(error)}`, true);
    } finally {
      busy = false;
    }
  }

  // A number typed for one setpoint or unit must not be sent for another.
  function clear() {
    const scale = scaleOf(catalogue, choice.value);
    Object.assign(value, { value: "", placeholder: scale.unit });
    size.value = String(+(FIRST_STEP_PU[choice.value] * scale.factor).toPrecision(3));
    setText(unit, scale.unit);
  }

  onSubmit(form, async () => (await send(async (path, factor) => parseDecimal(codeName(path), value.value) / factor)) && (value.value = ""));
  [down, up].forEach((control, index) => {
    // A double click, or a key that is held down, is one step.
    control.onkeydown = (event) => void (event.repeat && event.key === "Enter" && event.preventDefault());
    control.onclick = (event) => event.detail > 1 || send((path, factor) => stepped(path, size.value, (index ? 1 : -1) / factor));
  });
  choice.onchange = clear;
  field("si").addEventListener("change", clear);
  clear();
  box.append(
    make("div", { className: "stepper" }, make("h2", {}, "Setpoint", inForce), make("div", { className: "row" }, choice), form,
      make("label", { className: "row" }, "Step size", requiringRole("operator", size), unit), make("div", { className: "row" }, down, up)),
    make("div", { className: "last-step" }, make("h2", {}, "Last step of P"), lastStep),
  );
  return (/** @type {Frame} */ frame) => {
    setText(inForce, shown(catalogue, choice.value, frame.status.parameters[choice.value]));
    setPairs(lastStep, figuresOf(catalogue, frame.lastStep));
  };
}

/**
 * The setpoint is read again, since the page's copy may be old.
 * @param {string} path
 * @param {string} typedSize
 * @param {number} perUnit what one of the typed unit adds
 */
async function stepped(path, typedSize, perUnit) {
  const size = parseDecimal("Step size", typedSize);
  if (size <= 0) throw new UnreadableNumber("Step size must be above zero.");
  return +((await ask("/status")).parameters[path] + size * perUnit).toFixed(12);
}

/**
 * @param {Catalogue} catalogue
 * @param {?Step} step
 * @returns {[string, string][]}
 */
const figuresOf = (catalogue, step) => [
  ["At", step ? new Date(step.time).toLocaleTimeString("sv-SE") : "—"],
  ["From", shown(catalogue, "Telemetry.P", step?.fromPu)],
  ["To", shown(catalogue, "Telemetry.P", step?.toPu)],
  ["Overshoot", fixed(step?.overshootPercent, 1, "%")],
  ["Settling, 2 %", step?.settlingSeconds === null ? "Not settled" : fixed(step?.settlingSeconds, 2, "s")],
];
