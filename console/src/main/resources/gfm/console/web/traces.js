// The scope's stack of plots, one for each signal, with one time axis and one cursor.
import { byId, make, setText } from "./dom.js";
import { Plot, STROKES, join } from "./plot.js";
import { SETPOINTS, fixed, scaleOf, shortName } from "./units.js";
/** @import uPlot from "./uplot.js" */
/** @import { Mark } from "./plot.js" */
/** @import { Samples } from "./samples.js" */
/** @import { Catalogue } from "./types.js" */

/** @param {string} path */
const referenceOf = (path) => Object.entries(SETPOINTS).find(([, signal]) => signal === path)?.[0];

export class Traces {
  /** @type {?{time: number, value: number, path: string}} */
  #reference = null;

  /**
   * @param {Catalogue} catalogue
   * @param {string[]} paths
   * @param {{clock: boolean, overlay: boolean, onZoom: () => void}} options
   */
  constructor(catalogue, paths, { clock, overlay, onZoom }) {
    this.clock = clock;
    this.stack = paths.map((path) => {
      const box = byId("scope-plots").appendChild(make("div", { className: "plot" }));
      const scale = scaleOf(catalogue, path);
      const lines = [
        { label: shortName(path), stroke: STROKES.first },
        ...(referenceOf(path) ? [{ label: "Setpoint", stroke: STROKES.reference, dash: [6, 4] }] : []),
        ...(overlay ? [{ label: "Overlay", stroke: STROKES.second }] : []),
      ];
      const hooks = { setCursor: [(/** @type {uPlot} */ chart) => this.#showDifference(chart, path, scale)] };
      const plot = new Plot(box, { ...scale, lines, axis: clock ? "clock" : "seconds", hooks });
      plot.chart.over.addEventListener("mousedown", onZoom);
      plot.chart.over.addEventListener("click", () => this.#setReference(plot.chart, path));
      return { path, box, plot, factor: scale.factor };
    });
  }

  /**
   * @param {Samples[]} sources the main one, and any that is laid over it
   * @param {Mark[]} marks
   * @param {{min: number, max: number}} [range]
   */
  show(sources, marks, range) {
    for (const { path, plot, factor } of this.stack) {
      const tables = sources.map((samples, index) => {
        const names = [path, index ? undefined : referenceOf(path)].filter((name) => name !== undefined);
        const times = samples.times.map((time) => (this.clock ? time : time - samples.times[0]));
        return /** @type {uPlot.AlignedData} */ ([times, ...names.map((name) => samples.scaled(name, factor))]);
      });
      plot.marks = plot === this.stack[0].plot ? marks : marks.map(({ at }) => ({ at, label: "" }));
      plot.show(tables.length > 1 ? join(tables) : tables[0], range);
    }
  }

  /** @param {number} factor by which the span of time grows */
  zoom(factor) {
    for (const { plot } of this.stack) {
      const { min = 0, max = 1 } = plot.chart.scales.x;
      const half = (factor * (max - min)) / 2;
      plot.chart.setScale("x", { min: (min + max) / 2 - half, max: (min + max) / 2 + half });
    }
  }

  destroy() {
    setText(byId("scope-mark"), "");
    for (const { plot, box } of this.stack) {
      plot.destroy();
      box.remove();
    }
  }

  /**
   * @param {uPlot} chart
   * @param {string} path
   */
  #setReference(chart, path) {
    const index = chart.cursor.idx ?? -1;
    if (index < 0) return;
    const time = chart.data[0][index];
    this.#reference = { time, value: chart.data[1][index] ?? NaN, path };
    for (const { plot } of this.stack) {
      plot.marks = [...plot.marks.filter((mark) => mark.label !== "Reference"), { at: time, label: "Reference" }];
      plot.chart.redraw(false);
    }
  }

  /**
   * @param {uPlot} chart
   * @param {string} path
   * @param {{digits: number, unit: string}} scale
   */
  #showDifference(chart, path, { digits, unit }) {
    const index = chart.cursor.idx ?? -1;
    if (this.#reference?.path !== path || index < 0) return;
    const change = (chart.data[1][index] ?? NaN) - this.#reference.value;
    setText(byId("scope-mark"), `Δt ${fixed(chart.data[0][index] - this.#reference.time, 3, "s")}, Δ${shortName(path)} ${fixed(change, digits, unit)}.`);
  }
}
