// Shows what the probe finds: mistakes in the wiring, the link's timing, and each point's raw words and value.
import { attempt } from "./api.js";
import { make, setPairs, setText } from "./dom.js";
import { fixed, localTime } from "./units.js";

/** @typedef {{point: string, address: string, words: string, value: ?number, unit: string}} Point */
/**
 * @typedef {{device: string, points: Point[], reads: number, roundTripP50Seconds: ?number, roundTripP99Seconds: ?number,
 *   roundTripMaxSeconds: ?number, refreshSeconds: ?number, freshOnEveryRead: boolean, shortestPeriodSeconds: ?number,
 *   mistakes: string[], notes: string[]}} ProbeReport
 */

export function probeCard() {
  const state = make("span", { id: "probe-state", role: "status" });
  const results = make("div", { id: "probe-result" });
  let busy = false;

  // The button is not disabled meanwhile, because it would lose the keyboard's focus.
  async function probe() {
    if (busy) return;
    busy = true;
    setText(state, "Listening…");
    /** @type {ProbeReport[] | undefined} */
    const reports = await attempt("/probe");
    busy = false;
    results.replaceChildren(...(reports ?? []).flatMap(view));
    const mistakes = reports?.flatMap((report) => report.mistakes).length;
    const found = mistakes ? `✕ ${mistakes === 1 ? "1 mistake" : `${mistakes} mistakes`} found` : "✓ No mistake found";
    state.className = mistakes === 0 ? "" : "refused";
    setText(state, reports ? `${found} at ${localTime(new Date().toISOString())}.` : "✕ The probe failed.");
  }

  return make(
    "div",
    { id: "probe-card", className: "card" },
    make("h2", {}, "Check the wiring"),
    make("p", {}, "Judges the daemon's own reads of the inverter, and writes nothing. The current sensors are checked once current has flowed."),
    make("div", { className: "row" }, make("button", { onclick: probe }, "Probe"), state),
    results,
  );
}

const milliseconds = (/** @type {?number} */ seconds) => fixed(1e3 * (seconds ?? NaN), 2, "ms");

/** @param {ProbeReport} report */
function view(report) {
  return [
    make("h3", {}, report.device),
    ...report.mistakes.map((text) => make("p", { className: "refused" }, `✕ ${text}`)),
    ...report.notes.map((text) => make("p", { className: "caution" }, `Note: ${text}`)),
    setPairs(make("dl"), [
      ["Reads", String(report.reads)],
      ["Round trip, median", milliseconds(report.roundTripP50Seconds)],
      ["Round trip, 99th percentile", milliseconds(report.roundTripP99Seconds)],
      ["Round trip, longest", milliseconds(report.roundTripMaxSeconds)],
      ["New data", report.freshOnEveryRead ? "On every read" : milliseconds(report.refreshSeconds)],
      ["Shortest period", milliseconds(report.shortestPeriodSeconds)],
    ]),
    ...(report.points.length ? [table(report.points)] : []),
  ];
}

/** @param {Point[]} points */
function table(points) {
  const head = make("tr", {}, ...["Point", "Address", "Raw words", "Value"].map((title) => make("th", { scope: "col" }, title)));
  const rows = points.map(({ point, address, words, value, unit }) => {
    const shown = typeof value === "number" ? `${Number.isInteger(value) ? value : Number(value.toPrecision(6))} ${unit}` : "—";
    return make("tr", {}, make("th", { scope: "row" }, point), make("td", {}, address), make("td", { className: "words" }, words), make("td", {}, shown));
  });
  return make("table", {}, make("thead", {}, head), make("tbody", {}, ...rows));
}
