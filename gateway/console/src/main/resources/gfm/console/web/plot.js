// uPlot in the console's style, sized to its box.
import uPlot from "./uplot.js";
import { fixed, timeOfDay } from "./units.js";

/** Names of colours in frame.css. */
export const STROKES = { first: "--first", second: "--second", third: "--third", reference: "--reference" };
/** Lines that share a plot differ in their dashes as well as their colour. */
export const LINES = [{ stroke: STROKES.first }, { stroke: STROKES.second, dash: [2, 2] }, { stroke: STROKES.third, dash: [9, 2, 2, 2] }];
export const SETPOINT_LINE = { stroke: STROKES.reference, dash: [6, 4] };

const DARK = matchMedia("(prefers-color-scheme: dark)");
const FONT = "12px system-ui";
const TIME_STEPS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 60, 120, 600];

/** @typedef {{label: string, stroke: string, dash?: number[], dots?: boolean, hollow?: boolean, broad?: boolean, unlisted?: boolean, unit?: string}} Line */
/** @typedef {{at: number, until?: number, label: string, alarm?: boolean}} Mark */
/**
 * @typedef {{title?: string, unit: string, digits: number, lines: Line[], axis: keyof ACROSS, logarithmic?: [number, number],
 *   hooks?: uPlot.Hooks.Arrays}} Look
 */

/** @type {Record<string, string>} By theme and name. Reading a style in the middle of a frame is slow. */
const colours = {};

/** @param {string} name */
const colour = (name) => (colours[DARK.matches + name] ||= getComputedStyle(document.documentElement).getPropertyValue(name));

/** @param {number} tick */
const decade = (tick) => (tick && /^1e/.test(Number(tick.toPrecision(3)).toExponential()) ? String(+tick.toPrecision(3)) : "");

/** @typedef {{label: string, value: (at: number) => string, tick: (at: number) => string, axis?: uPlot.Axis, scale?: uPlot.Scale}} Across */
/** The kinds of horizontal axis. */
const ACROSS = /** @satisfies {Record<string, Across>} */ ({
  clock: { label: "Time", value: timeOfDay, tick: (at) => timeOfDay(at).replace(/\.000$/, ""), axis: { space: 90, incrs: TIME_STEPS } },
  seconds: { label: "Time", value: (at) => fixed(at, 3, "s"), tick: (at) => `${+at.toFixed(4)} s`, axis: { space: 60, incrs: TIME_STEPS } },
  milliseconds: { label: "Time", value: (at) => fixed(at, 1, "ms"), tick: (at) => `${at} ms` },
  hertz: { label: "Frequency", value: (at) => fixed(at, 1, "Hz"), tick: (at) => `${+at.toFixed(3)} Hz`, axis: { space: 60 } },
  frequency: { label: "f", value: (at) => fixed(at, 2, "Hz"), tick: (at) => decade(at) && `${decade(at)} Hz`, scale: { distr: 3, range: (_, min, max) => [min ?? 0.1, max ?? 100] } },
});

export class Plot {
  /** @type {Mark[]} */
  marks = [];
  /** @type {number | undefined} A trigger's level, drawn across the plot. */
  level;
  #listeners = new AbortController();

  /**
   * @param {HTMLElement} box
   * @param {Look} look
   */
  constructor(box, look) {
    const { lines, hooks } = look;
    /** @type {uPlot.Options} */
    const options = {
      ...scalesAndSeries(look),
      width: 300,
      height: 150,
      cursor: { sync: { key: box.parentElement?.id || box.id, setSeries: false }, y: false },
      legend: { markers: { width: 0, fill: (_, index) => swatch(lines[index - 1]) } },
      hooks: { ...hooks, draw: [(chart) => this.#drawMarks(chart)] },
    };
    this.chart = new uPlot(options, [[], ...lines.map(() => [])], box);
    const legend = /** @type {HTMLElement} */ (box.querySelector(".u-legend"));
    // The legend wraps in a narrow box. A later frame is used, since resizing from the observer would make it run again.
    const fit = () => box.clientWidth && !this.#listeners.signal.aborted && this.chart.setSize({ width: box.clientWidth, height: box.clientHeight - legend.offsetHeight });
    this.observer = new ResizeObserver(() => requestAnimationFrame(fit));
    [box, legend].forEach((part) => this.observer.observe(part));
    Object.assign(box, { tabIndex: 0, role: "group", ariaLabel: `Plot of ${look.title?.toLowerCase() ?? look.unit}. The left and right arrow keys move its cursor.` });
    const { signal } = this.#listeners;
    box.addEventListener("keydown", (event) => this.#moveCursor(event), { signal });
    DARK.addEventListener("change", () => this.redraw(), { signal });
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

  redraw() {
    if (this.chart.data[0].length) this.chart.redraw(false);
  }

  destroy() {
    this.observer.disconnect();
    this.#listeners.abort();
    this.chart.destroy();
  }

  /** @param {KeyboardEvent} event */
  #moveCursor(event) {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    const { over, cursor } = this.chart;
    const from = Number(cursor.left) >= 0 ? Number(cursor.left) : over.clientWidth / 2;
    const pixels = direction * (event.shiftKey ? over.clientWidth / 10 : 2);
    this.chart.setCursor({ left: Math.max(0, Math.min(over.clientWidth - 1, from + pixels)), top: over.clientHeight / 2 });
  }

  /** @param {uPlot} chart */
  #drawMarks(chart) {
    const { ctx, bbox } = chart;
    const em = 11 * devicePixelRatio;
    const right = bbox.left + bbox.width;
    /** Where the last label on each line of text ends. */
    const ends = [0, 0, 0, 0, 0];
    const labels = [];
    ctx.save();
    Object.assign(ctx, { font: `${em}px system-ui`, textAlign: "left", textBaseline: "top" });
    for (const { at, until = at, label, alarm } of this.marks.toSorted((a, b) => a.at - b.at)) {
      const [from, to] = [Math.max(bbox.left, chart.valToPos(at, "x", true)), Math.min(right, chart.valToPos(until, "x", true))];
      if (!(from <= to)) continue;
      Object.assign(ctx, { fillStyle: colour("--warning"), globalAlpha: 0.25 }).fillRect(from, bbox.top, to - from, bbox.height);
      Object.assign(ctx, { fillStyle: colour(alarm ? "--alarm-text" : "--soft"), globalAlpha: 1 }).fillRect(from, bbox.top, devicePixelRatio * (alarm ? 2 : 1), bbox.height);
      const { width } = ctx.measureText(label);
      const x = from + em / 2 + width > right ? from - em / 2 - width : from + em / 2;
      const line = ends.findIndex((end) => end <= x);
      if (line < 0 || !label) continue;
      ends[line] = x + width + em / 2;
      labels.push({ label, x, y: bbox.top + line * 1.2 * em, ink: alarm ? "--alarm-text" : "--ink" });
    }
    const y = chart.valToPos(this.level ?? NaN, "y", true);
    if (y >= bbox.top && y <= bbox.top + bbox.height) {
      Object.assign(ctx, { fillStyle: colour("--soft") }).fillRect(bbox.left, y, bbox.width, 1);
      labels.push({ label: "Trigger level", x: right - 7 * em, y: y + em / 4, ink: "--ink" });
    }
    for (const { label, x, y, ink } of labels) {
      Object.assign(ctx, { fillStyle: colour("--card"), globalAlpha: 0.8 }).fillRect(x - 1, y - 1, ctx.measureText(label).width + 2, 1.2 * em);
      Object.assign(ctx, { fillStyle: colour(ink), globalAlpha: 1 }).fillText(label, x, y);
    }
    ctx.restore();
  }
}

/**
 * @param {Look} look
 * @returns {Pick<uPlot.Options, "scales" | "axes" | "series">}
 */
function scalesAndSeries({ title, unit, digits, lines, axis: kind, logarithmic }) {
  /** @type {Across} */
  const across = ACROSS[kind];
  const style = { stroke: () => colour("--soft"), font: FONT, grid: { stroke: () => colour("--grid"), width: 1 }, ticks: { show: false } };
  const tick = logarithmic ? decade : (/** @type {number} */ at) => String(+at.toFixed(digits + 2));
  return {
    scales: { x: { time: false, ...across.scale }, y: logarithmic ? { distr: 3, range: () => logarithmic } : { range: (_, min, max) => padded(min, max, 20 * 10 ** -digits) } },
    axes: [
      { ...style, size: 26, ...across.axis, values: (_, ticks) => ticks.map(across.tick) },
      { ...style, size: 58, space: 24, label: [title, unit].filter(Boolean).join(", "), labelSize: 16, labelFont: FONT, values: (_, ticks) => ticks.map(tick), grid: { ...style.grid, filter: (_, ticks) => ticks.map((at) => (tick(at) ? at : null)) } },
    ],
    series: [
      { label: across.label, value: (_, at) => (at === null ? "—" : across.value(at)) },
      ...lines.map(({ label, stroke, dash = [], dots = false, hollow, broad, unlisted, unit: own = unit }) => ({
        label,
        class: unlisted ? "unlisted" : undefined,
        stroke: () => colour(stroke),
        dash: dash.map((length) => length * devicePixelRatio),
        width: broad ? 5 : 1.5,
        alpha: broad ? 0.35 : 1,
        spanGaps: kind === "frequency",
        points: { show: dots, size: hollow ? 6 : 4, fill: () => colour(hollow ? "--card" : stroke) },
        ...(dots && { paths: () => null }),
        value: /** @type {uPlot.Series.Value} */ ((_, at) => fixed(at, digits, kind === "frequency" ? "" : own)),
      })),
    ],
  };
}

/**
 * A CSS background that shows the line's pattern in the legend.
 * @param {Line} line
 */
function swatch({ stroke, dash = [], dots, hollow, broad }) {
  if (dots) return `radial-gradient(circle, ${hollow ? "transparent 1.5px, " : ""}var(${stroke}) 2px 3px, transparent 3.5px)`;
  const ink = broad ? `color-mix(in srgb, var(${stroke}) 35%, transparent)` : `var(${stroke})`;
  let end = 0;
  const stops = (dash.length ? dash : [1, 0]).map((length, index) => `${index % 2 ? "transparent" : ink} ${end}px ${(end += length)}px`);
  return `repeating-linear-gradient(90deg, ${stops.join(", ")}) center / 100% ${broad ? 6 : 2}px no-repeat`;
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
