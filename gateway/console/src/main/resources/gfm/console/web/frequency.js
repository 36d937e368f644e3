// Plots over frequency: the loop's Bode plot, and a measured model beside its measurement.
import { byId, make, setPairs } from "./dom.js";
import { Plot, STROKES, join } from "./plot.js";
/** @import uPlot from "./uplot.js" */
/** @import { Bode, Model, Preview } from "./types.js" */

/** The loop's gain beyond these says nothing about its margins. */
const SHOWN = { decibels: [-80, 80], degrees: [-540, 180] };
const PARTS = /** @type {const} */ ([["decibels", "dB", "Gain"], ["degrees", "°", "Phase"]]);

/** @param {HTMLElement} parent */
const box = (parent) => parent.appendChild(make("div", { className: "plot" }));

/** Returns the function that draws the open loops of a pair of previews. */
export function openLoops() {
  const lines = [
    { label: "In force", stroke: STROKES.reference, dash: [6, 4] },
    { label: "Proposed", stroke: STROKES.second },
  ];
  const plots = PARTS.map(([part, unit, title]) => ({ part, plot: new Plot(box(byId("bode-plots")), { title, unit, digits: 1, lines, axis: "frequency" }) }));
  return (/** @type {(Preview | undefined)[]} */ pair) =>
    plots.forEach(({ part, plot }) => plot.show(join(pair.map((preview) => clipped(preview?.openLoop, part)))));
}

/**
 * @param {Bode | undefined} bode
 * @param {"decibels" | "degrees"} part
 * @returns {uPlot.AlignedData}
 */
function clipped(bode, part) {
  const [least, most] = SHOWN[part];
  return [bode?.hertz ?? [], bode?.[part].map((value) => Math.max(least, Math.min(most, value))) ?? []];
}

/** Returns the function that shows the measured model in force, or hides its card. */
export function measuredModel() {
  const lines = [STROKES.first, STROKES.second].flatMap((stroke, index) => {
    const name = ["p/ωᵤ", "q/Eᵤ"][index];
    return [{ label: name, stroke, dots: true, hollow: index > 0 }, { label: "model", stroke, dash: index ? [2, 2] : [] }];
  });
  const plots = PARTS.map(([part, unit, title]) => ({ part, plot: new Plot(box(byId("model-plots")), { title, unit, digits: 1, lines, axis: "frequency" }) }));
  const coherence = new Plot(box(byId("model-plots")), { title: "Coherence", unit: "", digits: 3, lines: lines.filter((line) => "dots" in line), axis: "frequency" });
  return (/** @type {?Model} */ model) => {
    byId("model-card").hidden = !model;
    if (!model) return;
    setPairs(byId("model-findings"), [["Measured", new Date(model.measuredAt).toLocaleString()], ...Object.entries(model.findings)]);
    const { hertz } = model.responses[0].measured;
    plots.forEach(({ part, plot }) => plot.show([hertz, ...model.responses.flatMap(({ measured, modelled }) => [measured[part], modelled[part]])]));
    coherence.show([hertz, ...model.responses.map((response) => response.coherence)]);
  };
}
