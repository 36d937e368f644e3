// Shows the grid simulator's readings, and commands it.
import { button, enable } from "./access.js";
import { attempt, notify, reasonOf } from "./api.js";
import { decimalInput, parseDecimal } from "./decimal.js";
import { make, onConfirmed, onSubmit, setText } from "./dom.js";
import { fixed } from "./units.js";
/** @import { Catalogue, Status } from "./types.js" */

/**
 * The readings, each with the inverter's signal that has the same base.
 * @type {[label: string, path: string, like: string, digits: number][]}
 */
const READINGS = [
  ["Voltage", "Grid.V", "Telemetry.V", 1],
  ["Voltage setting", "Grid.Setpoints.V", "Telemetry.V", 1],
  ["Frequency", "Grid.Omega", "Telemetry.OmegaU", 3],
  ["Frequency setting", "Grid.Setpoints.Omega", "Telemetry.OmegaU", 3],
  ["Current", "Grid.I", "Telemetry.I", 2],
  ["Active power in", "Grid.P", "Telemetry.P", 0],
  ["Reactive power in", "Grid.Q", "Telemetry.Q", 0],
];

/** @param {object} request */
const command = async (request) => (await attempt("/grid", request)) && notify("The grid simulator has confirmed it.");

/**
 * A form for one setting. Its unit is always SI, whatever the rest of the console shows.
 * @param {string} label
 * @param {string} key in the request
 * @param {{siUnit: string, base: number}} scale
 */
function setting(label, key, { siUnit, base }) {
  const set = button("operator", `Set ${key}`);
  const input = decimalInput({ name: key, inputMode: "decimal", size: 7 });
  const form = make("form", { className: "row" }, make("label", { className: "inline" }, make("span", {}, `${label} (${siUnit})`), input), set);
  onSubmit(form, (values) => {
    try {
      command({ [key]: parseDecimal(label, values[key]) / base });
    } catch (error) {
      notify(`✕ ${reasonOf(error)}`, true);
    }
  });
  return { form, set };
}

/** @param {Catalogue} catalogue */
export function gridSimulatorCard({ signals: scales }) {
  const state = make("p", { id: "grid-state", className: "live", role: "status" }, "—");
  const rows = READINGS.map(([label, path, like, digits]) => {
    const [si, perUnit] = [make("td"), make("td")];
    return { path, scale: scales[like], digits, si, perUnit, element: make("tr", {}, make("th", { scope: "row" }, label), si, perUnit) };
  });
  const voltage = setting("Grid voltage, line to line", "voltage", scales["Telemetry.V"]);
  const frequency = setting("Grid frequency", "frequency", scales["Telemetry.OmegaU"]);
  const [on, off] = [button("operator", "Output on"), button("operator", "Output off")];
  const clear = button("operator", "Clear fault", () => command({ clearFault: true }));
  onConfirmed(on, () => command({ output: true }));
  onConfirmed(off, () => command({ output: false }));
  const table = make("table", { id: "grid-readings", className: "live" }, make("tbody", {}, ...rows.map((row) => row.element)));
  const body = make("div", { hidden: true }, table, voltage.form, frequency.form, make("div", { className: "row" }, on, off, clear));

  return {
    element: make("div", { id: "grid-card", className: "card" }, make("h2", {}, "Grid simulator"), state, body),
    /** @param {Status["grid"]} grid */
    update(grid) {
      body.hidden = !grid;
      if (!grid) return setText(state, "The stand file has no grid simulator.");
      const { connected, signals } = grid;
      const faulted = signals["Grid.Fault"] === 1;
      const output = { 0: " Its output is off.", 1: " Its output is on." }[String(signals["Grid.Setpoints.Output"])] ?? "";
      setText(state, connected ? `${faulted ? "✕ Its protection has acted." : "Connected."}${output}` : "✕ It does not answer.");
      state.classList.toggle("refused", faulted || !connected);
      for (const { path, scale, digits, si, perUnit, element } of rows) {
        element.hidden = !(path in signals);
        setText(si, fixed((signals[path] ?? NaN) * scale.base, digits, scale.siUnit));
        setText(perUnit, fixed(signals[path], 4, "pu"));
      }
      enable(voltage.set, "Grid.Setpoints.V" in signals);
      enable(frequency.set, "Grid.Setpoints.Omega" in signals);
      [on, off].forEach((control) => enable(control, "Grid.Setpoints.Output" in signals));
    },
  };
}
