// The fields of the tuning form: what is asked of the design, or single gains.
import { decimalInput, parseDecimal } from "./decimal.js";
import { make } from "./dom.js";
import { shortName } from "./signals.js";
/** @import { Catalogue, Parameters } from "./types.js" */

const METHOD = "Design.Method";
const INERTIA = "Design.Inertia";
const VOLTAGE_SETTLING = "Design.VoltageSettlingTime";
/** These are zero, and their fields blank, unless they are asked for. */
const OPTIONAL = [INERTIA, VOLTAGE_SETTLING];

/** @param {string} path */
const captionOf = (path) => shortName(path).replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/**
 * The pairs of inputs of which a method takes one or the other.
 * @param {string} method
 */
const pairsOf = (method) => [
  [method === "vsg" ? "Design.Damping" : "Design.SettlingTime", INERTIA],
  ["Design.ThirdPole", VOLTAGE_SETTLING],
];

export class TuningFields {
  /**
   * @param {Catalogue} catalogue
   * @param {HTMLElement} box
   */
  constructor(catalogue, box) {
    this.catalogue = catalogue;
    this.box = box;
    this.select = make("select", { name: METHOD });
    this.methodInForce = "";
    this.lastMethod = "";
    box.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLInputElement && target.value) this.blankOtherOf(target.name);
      this.hideUnused();
    });
  }

  /**
   * Shows the values in force, and drops any edits.
   * @param {string} kind "design" or "gain"
   * @param {Parameters} values
   */
  reset(kind, values) {
    const { choices } = this.catalogue.parameters[METHOD];
    const designed = values["Design.InForce"] === 1;
    this.lastMethod = choices[values[METHOD]];
    this.methodInForce = designed ? this.lastMethod : "manual";
    this.select.replaceChildren(...choices.map((choice) => new Option(choice, choice)));
    this.select.value = this.methodInForce;
    const replaced = pairsOf(this.lastMethod).flatMap(([plain, other]) => (values[other] ? [plain] : []));
    const labels = Object.entries(this.catalogue.parameters)
      .filter(([name, parameter]) => name !== METHOD && (parameter.kind === kind || (kind === "gain" && parameter.kind === "setting")))
      .map(([name, { description, unit, methods }]) => {
        const text = String(+values[name].toPrecision(5));
        const unasked = replaced.includes(name) || (OPTIONAL.includes(name) && !values[name]);
        // Gains that were set by hand have no damping. The last ask is only a hint then.
        const stale = methods.length > 0 && !designed;
        const placeholder = unasked ? "not asked" : stale ? `last asked: ${text}` : "";
        const input = decimalInput({ name, placeholder, required: !methods.length, defaultValue: unasked || stale ? "" : text });
        return make("label", { title: description }, captionOf(name) + (unit && `, ${unit}`), input);
      });
    this.box.replaceChildren(...(kind === "design" ? [make("label", {}, "Method", this.select)] : []), ...labels);
    this.hideUnused();
  }

  isEdited() {
    return this.isMethodEdited() || this.editedInputs().length > 0;
  }

  /**
   * The changed values, for the API.
   * @throws {import("./decimal.js").UnreadableNumber}
   */
  edits() {
    /** @type {Record<string, number | string>} */
    const edits = this.isMethodEdited() ? { [METHOD]: this.select.value } : {};
    for (const { name, value } of this.editedInputs()) {
      if (value || !(OPTIONAL.includes(name) || this.otherOf(name)?.value)) edits[name] = parseDecimal(captionOf(name), value);
      else if (OPTIONAL.includes(name)) edits[name] = 0;
    }
    return edits;
  }

  isMethodEdited() {
    return this.select.isConnected && this.select.value !== this.methodInForce;
  }

  inputs() {
    return [...this.box.querySelectorAll("input")];
  }

  editedInputs() {
    return this.inputs().filter((input) => !input.disabled && input.value !== input.defaultValue);
  }

  /** The method that a design from this form would use. */
  method() {
    return [this.select.value, this.lastMethod].find((method) => method !== "manual") ?? "sampled";
  }

  /** @param {string} name */
  otherOf(name) {
    const pair = pairsOf(this.method()).find((names) => names.includes(name)) ?? [];
    return this.inputs().find((input) => input.name !== name && pair.includes(input.name));
  }

  /** @param {string} name */
  blankOtherOf(name) {
    const other = this.otherOf(name);
    if (other) other.value = "";
  }

  hideUnused() {
    for (const input of this.inputs()) {
      const { methods } = this.catalogue.parameters[input.name];
      input.disabled = methods.length > 0 && !methods.includes(this.method());
      if (input.parentElement) input.parentElement.hidden = input.disabled;
    }
  }
}
