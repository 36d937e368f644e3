// The overview page: diagram, switches, setpoints, trend and health.
import { button, enable, requiringRole } from "./access.js";
import { attempt, notify, reasonOf } from "./api.js";
import { decimalInput, parseDecimal } from "./decimal.js";
import { byId, field, make, onConfirmed, onSubmit, setPairs, setText } from "./dom.js";
import { SETPOINTS, nameOf, shortName } from "./signals.js";
import { trend } from "./trend.js";
import { fixed, scaleOf, shown } from "./units.js";
/** @import { Stream } from "./stream.js" */
/** @import { Catalogue, Page, Status } from "./types.js" */

const TREND_SECONDS = 30;
const INJECTIONS = {
  "Sag to 0.95 pu, 1 s": { gridVoltage: 0.95, seconds: 1 },
  "Sag to 0.7 pu, 1 s": { gridVoltage: 0.7, seconds: 1 },
  "Frequency −0.1 %, 5 s": { gridFrequency: 0.999, seconds: 5 },
  "Frequency −0.4 %, 5 s": { gridFrequency: 0.996, seconds: 5 },
  "Line × 2, 1 min": { lineFactor: 2, seconds: 60 },
  "Lose the grid, 5 s": { openContactor: true, seconds: 5 },
  "Cut the link, 5 s": { cutLink: true, seconds: 5 },
};

/**
 * @param {Catalogue} catalogue
 * @param {Stream} stream
 * @returns {Page}
 */
export function overview(catalogue, stream) {
  onConfirmed(byId("start"), () => attempt("/start", {}));
  onConfirmed(byId("black-start"), () => attempt("/black-start", {}));
  onConfirmed(byId("reconnect"), () => attempt("/reconnect", {}));
  byId("island-commands").hidden = !catalogue.islands;
  byId("stop").onclick = () => attempt("/stop", {});
  byId("reset").onclick = () => attempt("/reset", {});
  const setpoints = Object.entries(SETPOINTS).map(([path, signal]) => setpoint(catalogue, path, signal));
  const showTrend = trend(catalogue, stream, { box: byId("trend"), seconds: TREND_SECONDS, reactive: true });
  byId("rehearsal").hidden = !catalogue.virtual;
  byId("injections").append(
    ...Object.entries(INJECTIONS).map(([label, body]) => button("operator", label, () => attempt("/virtual/inject", body))),
    button("operator", "Restore", () => attempt("/virtual/clear", {})),
  );
  return {
    update({ status }, visible) {
      if (!visible) return;
      enable(byId("start"), status.state === "Idle");
      enable(byId("stop"), status.state === "Running" || status.state === "Synchronising");
      enable(byId("reset"), status.state === "Tripped");
      enable(byId("black-start"), status.state === "Idle");
      enable(byId("reconnect"), status.islanded);
      byId("trip-card").hidden = !status.trip;
      setText(byId("trip-message"), `■ Tripped. ${status.trip?.message}`);
      setText(byId("trip-advice"), `${status.trip?.advice} A reset does not restart the converter.`);
      byId("trip-help").setAttribute("href", `#help/trip.${status.trip?.cause}`);
      setpoints.forEach((show) => show(status));
      showDiagram(catalogue, status);
      showHealth(catalogue, status);
      showTrend(status);
    },
  };
}

/**
 * @param {Catalogue} catalogue
 * @param {string} path
 * @param {string} signal
 */
function setpoint(catalogue, path, signal) {
  const name = shortName(path);
  const input = decimalInput({ id: `set-${name}`, name: "value" });
  const caption = name === "Omega" ? "ω set" : `${name} set`;
  const now = make("output");
  now.ariaLive = "off";
  const label = make("label", { htmlFor: input.id, title: catalogue.parameters[path].description }, caption);
  const form = make("form", {}, label, now, requiringRole("operator", input), button("operator", "Set"));
  onSubmit(form, async ({ value }) => {
    try {
      if (await attempt("/parameters", { [path]: parseDecimal(caption, value) / scaleOf(catalogue, signal).factor })) input.value = "";
    } catch (error) {
      notify(`✕ ${reasonOf(error)}`, true);
    }
  });
  // A number typed in one unit must not be sent in the other.
  field("si").addEventListener("change", () => (input.value = ""));
  byId("setpoints").append(form);
  return (/** @type {Status} */ status) => {
    setText(now, shown(catalogue, signal, status.parameters[path]));
    input.placeholder = scaleOf(catalogue, signal).unit;
  };
}

/**
 * @param {Catalogue} catalogue
 * @param {Status} status
 */
function showDiagram(catalogue, status) {
  /** @type {[string, string][]} The same figures as a list, for a phone and for a screen reader. */
  const figures = [];
  for (const text of byId("diagram").querySelectorAll("text")) {
    const { signal, label } = text.dataset;
    if (!signal) continue;
    const value = shown(catalogue, signal, status.signals[signal]);
    setText(text, `${label}  ${value}`);
    figures.push([nameOf(signal), value]);
  }
  const ohms = catalogue.signals["Telemetry.V"].base ** 2 / catalogue.signals["Telemetry.P"].base;
  const reactance = status.parameters["Design.Reactance"];
  setText(byId("line-value"), `X  ${field("si").checked ? fixed(reactance * ohms, 3, "Ω") : fixed(reactance, 4, "pu")}`);
  byId("breaker").setAttribute("d", status.connected && !status.islanded ? "M585 85h50" : "M585 85l42-27");
  setText(byId("breaker-value"), status.islanded ? "Islanded" : status.connected ? "Connected" : status.enabled ? "Not yet connected" : "Commanded open");
  byId("converter-symbol").classList.toggle("on", status.enabled);
  setText(byId("converter-caption"), status.enabled ? "Converter on" : "Converter off");
  setPairs(byId("diagram-figures"), [["Output", status.enabled ? "On" : "Off"], ["Breaker", byId("breaker-value").textContent ?? ""], ...figures]);
}

/**
 * @param {Catalogue} catalogue
 * @param {Status} status
 */
function showHealth(catalogue, { signals, grid, warnings }) {
  const timing = (/** @type {string} */ name) => shown(catalogue, `Timing.${name}`, signals[`Timing.${name}`]);
  const link = (/** @type {boolean} */ up) => (up ? "Answering" : "▲ Not answering");
  setPairs(byId("health"), [
    ["Inverter", link(!warnings["inverter-link"])],
    ["Grid simulator", grid ? link(grid.connected) : "None"],
    ["Period", fixed(1e3 * catalogue.periodSeconds, 2, "ms")],
    ["Cycle latency", timing("Latency")],
    ["Round trip", timing("RoundTrip")],
    ["Sample age", timing("SampleAge")],
    ["Missed cycles", `${fixed(signals["Timing.MissedCycles"], 0)} of ${fixed(signals["Timing.Cycles"], 0)}`],
  ]);
}
