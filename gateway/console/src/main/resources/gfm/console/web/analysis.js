// The gains in force beside the proposed ones: step response, poles, Bode plot, margins and values.
import { byId, make } from "./dom.js";
import { openLoops } from "./frequency.js";
import { Plot, STROKES, join } from "./plot.js";
import { showPoles } from "./poles.js";
import { shortName } from "./signals.js";
import { fixed } from "./units.js";
/** @import uPlot from "./uplot.js" */
/** @import { Preview } from "./types.js" */

/**
 * @param {boolean | undefined} stable
 * @param {number | null | undefined} value null if there is no limit
 * @param {string} unit
 */
const margin = (stable, value, unit) => (stable && value === null ? "Unlimited" : fixed(stable ? value : null, 1, unit));

/** @type {Record<string, (preview: Preview) => string>} */
const MARGINS = {
  Stable: ({ stable }) => (stable === undefined ? "—" : stable ? "Yes" : "✕ No"),
  Overshoot: (preview) => fixed(preview.stable ? preview.overshootPercent : null, 1, "%"),
  "Settling time": (preview) => fixed(preview.stable ? preview.settlingSeconds : null, 2, "s"),
  "Settling time of Q": (preview) => fixed(preview.stable ? preview.reactiveStep?.settlingSeconds : null, 2, "s"),
  "Equivalent inertia": (preview) => fixed(preview.inertiaSeconds, 2, "s"),
  "Least damping, line included": ({ loopPoles = [] }) => fixed(Math.min(...loopPoles.map((pole) => pole.damping)), 3),
  "Gain margin": ({ stable, gainMarginDb }) => margin(stable, gainMarginDb, "dB"),
  "Phase margin": ({ stable, phaseMarginDegrees }) => margin(stable, phaseMarginDegrees, "°"),
  "Delay margin": (preview) => fixed(1e3 * (preview.delayMarginSeconds ?? NaN), 0, "ms"),
  "Stable line impedance": ({ stableImpedancePu: range }) => (range ? `${fixed(range.min, 3)} to ${fixed(range.max, 3, "pu")}` : "—"),
};

const GAINS = Object.fromEntries(
  ["K11", "K12", "K13", "K21", "K22", "K23"].map((name) => `Gains.${name}`).map((path) => [shortName(path), (/** @type {Preview} */ preview) => fixed(preview.parameters[path], 4)]),
);

/** Returns the function that draws a pair of previews. */
export function analysis() {
  const lines = [
    { label: "In force", stroke: STROKES.reference, dash: [6, 4] },
    { label: "Proposed", stroke: STROKES.second },
  ];
  const plot = new Plot(byId("step-plot"), { title: "Active power", unit: "pu", digits: 3, lines, axis: "seconds" });
  const reactivePlot = new Plot(byId("reactive-step-plot"), { title: "Reactive power", unit: "pu", digits: 3, lines, axis: "seconds" });
  const showOpenLoops = openLoops();
  return (/** @type {Preview | undefined} */ inForce, /** @type {Preview | undefined} */ proposed) => {
    const pair = [inForce, proposed];
    const stable = pair.map((preview) => (preview?.stable ? preview : undefined));
    showSteps(plot, stable.map((preview) => ({ ...preview?.step, values: preview?.step?.p, settlingSeconds: preview?.settlingSeconds })));
    showSteps(reactivePlot, stable.map((preview) => ({ ...preview?.reactiveStep, values: preview?.reactiveStep?.q })));
    showPoles(inForce?.loopPoles ?? [], proposed?.loopPoles ?? []);
    showOpenLoops(pair);
    showTable(byId("margins"), MARGINS, pair);
    showTable(byId("gains"), GAINS, pair);
  };
}

/**
 * @param {Plot} plot
 * @param {{values?: (number | null)[], intervalSeconds?: number, settlingSeconds?: ?number}[]} steps
 */
function showSteps(plot, steps) {
  const seconds = 2.5 * Math.max(...steps.map((step) => step.settlingSeconds ?? 0));
  /** @type {uPlot.AlignedData[]} */
  const curves = steps.map(({ values = [], intervalSeconds = 0 }) => [values.map((_, index) => index * intervalSeconds), values]);
  plot.show(join(curves), seconds > 0 ? { min: 0, max: seconds } : undefined);
}

/**
 * @param {HTMLElement} table
 * @param {Record<string, (preview: Preview) => string>} rows
 * @param {(Preview | undefined)[]} pair
 */
function showTable(table, rows, pair) {
  table.replaceChildren(
    make("tr", {}, make("td"), make("th", {}, "In force"), make("th", {}, "Proposed")),
    ...Object.entries(rows).map(([name, figure]) => {
      const [before, after] = pair.map((preview) => (preview ? figure(preview) : ""));
      return make("tr", {}, make("th", { scope: "row" }, name), make("td", {}, before), make("td", { className: before === after ? "" : "changed" }, after));
    }),
  );
}
