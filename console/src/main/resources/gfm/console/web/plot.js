// uPlot in the console's style, sized to its box.
import uPlot from "./uplot.js";
import { fixed } from "./units.js";

/** Names of colours in frame.css. */
export const STROKES = { first: "--first", second: "--second", third: "--third", fourth: "--fourth", reference: "--reference" };
const DARK = matchMedia("(prefers-color-scheme: dark)");
const LEGEND_PIXELS = 30;
const TIME_STEPS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 60, 120, 600];

/** @typedef {{label: string, stroke: string, dash?: number[], dots?: boolean}} Line */
/** @typedef {{at: number, label: string}} Mark */

/** @param {string} name */
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);

export class Plot {
  /** @type {Mark[]} */
  marks = [];
  #repaint = () => this.chart.redraw(false);

  /**
   * @param {HTMLElement} box
   * @param {{unit: string, digits: number, lines: Line[], axis: "clock" | "seconds" | "frequency", hooks?: uPlot.Hooks.Arrays}} look
   */
  constructor(box, { unit, digits, lines, axis: across, hooks }) {
    const clock = across === "clock";
    const frequency = across === "frequency";
    const axis = { stroke: () => colour("--soft"), font: "12px system-ui", grid: { stroke: () => colour("--grid"), width: 1 }, ticks: { show: false } };
    /** @param {number} time */
    const timeOfDay = (time) => new Date(Math.round(time * 1e3)).toLocaleTimeString("en-GB", { hour: "2-digit", minute: "2-digit", second: "2-digit", fractionalSecondDigits: 3 });
    /** @type {uPlot.Series.Value} */
    const value = (_, at) => fixed(at, digits, frequency ? "" : unit);
    /** @type {uPlot.Options} */
    const options = {
      width: 300,
      height: 150,
      cursor: { sync: { key: box.parentElement?.id || box.id }, y: false },
      scales: { x: frequency ? { time: false, distr: 3, range: (_, min, max) => [min ?? 0.1, max ?? 100] } : { time: false }, y: { range: (_, min, max) => padded(min, max, 20 * 10 ** -digits) } },
      axes: [
        frequency
          ? { ...axis, size: 26, values: (_, ticks) => ticks.map((tick) => (tick && /^[0.]*10*$/.test(String(+tick.toPrecision(3))) ? `${+tick.toPrecision(3)} Hz` : "")) }
          : { ...axis, size: 26, space: 90, incrs: TIME_STEPS, values: (_, ticks) => ticks.map((tick) => (clock ? timeOfDay(tick).replace(/\.000$/, "") : `${+tick.toFixed(4)} s`)) },
        { ...axis, size: 70, space: 24, label: unit, labelSize: 16, labelFont: axis.font, values: (_, ticks) => ticks.map((tick) => String(+tick.toFixed(digits + 2))) },
      ],
      series: [
        frequency ? { label: "f", value: (_, hertz) => fixed(hertz, 2, "Hz") } : { label: "Time", value: (_, time) => (clock && time !== null ? timeOfDay(time) : fixed(time, 3, "s")) },
        ...lines.map(({ dots = false, ...line }) => ({ ...line, stroke: () => colour(line.stroke), width: 1.5, spanGaps: frequency, points: { show: dots, fill: () => colour(line.stroke) }, ...(dots && { paths: () => null }), value })),
      ],
      hooks: { ...hooks, draw: [(chart) => this.#drawMarks(chart)] },
    };
    this.chart = new uPlot(options, [[], ...lines.map(() => [])], box);
    this.observer = new ResizeObserver(() => box.clientWidth && this.chart.setSize({ width: box.clientWidth, height: box.clientHeight - LEGEND_PIXELS }));
    this.observer.observe(box);
    DARK.addEventListener("change", this.#repaint);
  }

  /**
   * @param {uPlot.AlignedData} data
   * @param {{min: number, max: number}} [range] along the horizontal axis; all of the data without it
   */
  show(data, range) {
    this.chart.batch(() => {
      this.chart.setData(data, !range);
      if (range) this.chart.setScale("x", range);
    });
  }

  destroy() {
    this.observer.disconnect();
    DARK.removeEventListener("change", this.#repaint);
    this.chart.destroy();
  }

  /** @param {uPlot} chart */
  #drawMarks(chart) {
    const { ctx, bbox } = chart;
    const em = 11 * devicePixelRatio;
    let line = 0;
    ctx.save();
    Object.assign(ctx, { fillStyle: colour("--soft"), font: `${em}px system-ui`, textAlign: "left", textBaseline: "top" });
    this.marks.forEach(({ at, label }, index) => {
      const x = chart.valToPos(at, "x", true);
      if (x < bbox.left || x > bbox.left + bbox.width) return;
      ctx.fillRect(x, bbox.top, 1, bbox.height);
      line = index > 0 && x - chart.valToPos(this.marks[index - 1].at, "x", true) < 9 * em ? (line + 1) % 4 : 0;
      ctx.fillText(label, x + 4, bbox.top + line * 1.2 * em);
    });
    ctx.restore();
  }
}

/**
 * Pads an axis range, and widens it to a minimum span so that noise does not look like an event.
 * @param {?number} min
 * @param {?number} max
 * @param {number} leastSpan
 * @returns {[number, number]}
 */
function padded(min, max, leastSpan) {
  if (min === null || max === null) return [0, 1];
  const half = 0.6 * Math.max(max - min, leastSpan);
  return [(min + max) / 2 - half, (min + max) / 2 + half];
}

/** Merges series that have different timestamps onto one time axis. */
export const join = uPlot.join;
