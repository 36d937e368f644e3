// The scope's stack of plots, one for each axis, with one time axis and one cursor.
import { byId, make, setText } from "./dom.js";
import { marksIn } from "./marks.js";
import { LINES, Plot, SETPOINT_LINE, join } from "./plot.js";
import { SETPOINTS, axesOf, codeName, nameOf } from "./signals.js";
import { fixed, scaleOf, shown } from "./units.js";
/** @import uPlot from "./uplot.js" */
/** @import { Mark } from "./plot.js" */
/** @import { Condition } from "./trigger.js" */
/** @import { Catalogue, Range, View } from "./types.js" */

/** @typedef {{view: View, overlay?: View, condition?: Condition}} Scene */

const LEAST_SPAN_SECONDS = 0.005;

export class Traces {
  /** @type {string[]} */
  #paths = [];
  /** @type {{paths: string[], plot: Plot}[]} */
  #stack = [];
  #layout = "";
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Mark[]} */
  #marks = [];
  /** @type {Range} Along the plots' axis, which starts at the view's zero. */
  #range = { min: 0, max: 1 };
  /** @type {number | undefined} The reference cursor, on that axis. */
  #reference;

  /**
   * @param {Catalogue} catalogue
   * @param {() => void} hold called before the user zooms or measures
   */
  constructor(catalogue, hold) {
    this.catalogue = catalogue;
    this.hold = hold;
  }

  /**
   * Takes effect when the next scene is shown. The zoom and the reference stay.
   * @param {string[]} paths
   */
  choose(paths) {
    this.#paths = paths;
    this.#layout = "";
  }

  /**
   * @param {Scene} scene
   * @param {Mark[]} events
   */
  show(scene, events) {
    const { view, overlay, condition } = scene;
    const zero = view.zero ?? 0;
    const layout = `${view.zero === undefined} ${Boolean(overlay)}`;
    if (layout === this.#layout && view === this.#scene?.view && overlay === this.#scene.overlay) return;
    const isNew = view.samples !== this.#scene?.view.samples || view.zero !== this.#scene.view.zero;
    const range = isNew ? { min: view.range.min - zero, max: view.range.max - zero } : this.#range;
    if (isNew) this.#clearReference();
    this.#scene = scene;
    if (layout !== this.#layout) this.#build(scene);
    this.#layout = layout;
    this.#range = range;
    const trigger = view.zero === undefined ? [] : [{ at: zero, label: "▼ Trigger" }];
    this.#marks = [...trigger, ...marksIn(view.samples), ...events].map((mark) => ({ ...mark, at: mark.at - zero, until: ("until" in mark ? Number(mark.until) : mark.at) - zero }));
    this.#placeMarks();
    for (const { paths, plot } of this.#stack) {
      const { factor } = scaleOf(this.catalogue, paths[0]);
      const table = (/** @type {View} */ { samples, zero = 0 }) => /** @type {uPlot.AlignedData} */ ([samples.times.map((time) => time - zero), ...paths.map((path) => samples.scaled(path, factor))]);
      plot.level = condition && "path" in condition && paths.includes(condition.path) ? condition.level * factor : undefined;
      plot.show(overlay ? join([table(view), table(overlay)]) : table(view), range);
    }
  }

  /** The times in view, up to the reference cursor if there is one. */
  span() {
    const { zero = 0, samples } = this.#scene?.view ?? {};
    const until = zero + (this.#reference ?? this.#range.max);
    // A shot that is still filling, or a view that is zoomed out, reaches beyond its rows.
    return { from: zero + this.#range.min, until: Math.min(until, samples?.times.at(-1) ?? until) };
  }

  /**
   * Zooms around the reference cursor, or the middle.
   * @param {number} factor by which the span of time grows
   */
  zoom(factor) {
    this.hold();
    const { min, max } = this.#range;
    const half = Math.max(LEAST_SPAN_SECONDS, factor * (max - min)) / 2;
    const middle = this.#reference ?? (min + max) / 2;
    this.#setRange({ min: middle - half, max: middle + half });
  }

  /** @param {Range} range */
  #setRange(range) {
    this.#range = range;
    this.#stack.forEach(({ plot }) => plot.chart.setScale("x", range));
  }

  /** @param {Scene} scene */
  #build({ view, overlay }) {
    this.#stack.forEach(({ plot }) => plot.destroy());
    const axes = axesOf(this.catalogue).filter(({ paths }) => paths.some((path) => this.#paths.includes(path)));
    // The boxes stay if they can, since one of them may have the focus.
    const parent = byId("scope-plots");
    while (parent.children.length > axes.length) parent.lastElementChild?.remove();
    this.#stack = axes.map(({ title, paths: all }, index) => {
      const paths = all.filter((path) => this.#paths.includes(path));
      const box = /** @type {HTMLElement} */ (parent.children[index] ?? parent.appendChild(make("div", { className: "plot" })));
      const own = paths.map((path) => ({ ...(path in SETPOINTS ? SETPOINT_LINE : LINES[all.indexOf(path) % LINES.length]), label: `${path in SETPOINTS ? "Setpoint" : nameOf(path)} (${codeName(path)})` }));
      const laidOver = own.map((line, at) => ({ ...line, stroke: at ? line.stroke : LINES[1].stroke, dash: [], broad: true, label: `Overlay ${codeName(paths[at])}` }));
      /** @type {uPlot.Hooks.Arrays} */
      const hooks = {
        setCursor: [(chart) => (box.matches(":hover, :focus") ? this.#showDifference(chart, paths) : undefined)],
        setScale: [({ scales: { x } }, key) => void (key === "x" && typeof x.min === "number" && (this.#range = { min: x.min, max: Number(x.max) }))],
      };
      const plot = new Plot(box, { ...scaleOf(this.catalogue, paths[0]), title, lines: overlay ? [...own, ...laidOver] : own, axis: view.zero === undefined ? "clock" : "seconds", hooks });
      plot.chart.over.addEventListener("mousedown", this.hold);
      plot.chart.over.addEventListener("click", () => this.#setReference(plot.chart, paths));
      box.onkeydown = (event) => this.#onKey(event, plot.chart, paths);
      return { paths, plot };
    });
  }

  /**
   * @param {KeyboardEvent} event
   * @param {uPlot} chart
   * @param {string[]} paths
   */
  #onKey(event, chart, paths) {
    const pan = (/** @type {number} */ share) => {
      const { min, max } = this.#range;
      this.#setRange({ min: min + share * (max - min), max: max + share * (max - min) });
    };
    const action = {
      Enter: () => this.#setReference(chart, paths),
      Escape: () => this.#clearReference(),
      "+": () => this.zoom(0.5),
      "-": () => this.zoom(2),
      PageUp: () => pan(-0.25),
      PageDown: () => pan(0.25),
      Home: () => this.#setRange({ min: chart.data[0][0], max: chart.data[0][chart.data[0].length - 1] }),
    }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(action || /^Arrow(Left|Right)$/.test(event.key))) return;
    event.preventDefault();
    this.hold();
    action?.();
  }

  /**
   * @param {uPlot} chart
   * @param {string[]} paths
   */
  #setReference(chart, paths) {
    const { left = -1 } = chart.cursor;
    if (left < 0) return;
    this.#reference = chart.posToVal(left, "x");
    this.#placeMarks();
    this.#stack.forEach(({ plot }) => plot.redraw());
    this.#showDifference(chart, paths);
  }

  #clearReference() {
    if (this.#reference === undefined) return;
    this.#reference = undefined;
    setText(byId("scope-mark"), "");
    this.#placeMarks();
    this.#stack.forEach(({ plot }) => plot.redraw());
  }

  #placeMarks() {
    const marks = [...this.#marks, ...(this.#reference === undefined ? [] : [{ at: this.#reference, label: "Reference" }])];
    this.#stack.forEach(({ plot }, index) => (plot.marks = index ? marks.map((mark) => ({ ...mark, label: "" })) : marks));
  }

  /**
   * Values are read from each view's own rows. The plot's table has holes wherever only the other view has a row.
   * @param {uPlot} chart
   * @param {string[]} paths
   */
  #showDifference(chart, paths) {
    const [reference, { left = -1 }] = [this.#reference, chart.cursor];
    if (reference === undefined || left < 0 || !this.#scene) return;
    const cursor = chart.posToVal(left, "x");
    const changes = (/** @type {View} */ { samples, zero = 0 }) =>
      paths.map((path) => `Δ${codeName(path)} ${shown(this.catalogue, path, samples.valueAt(path, zero + cursor) - samples.valueAt(path, zero + reference))}`).join(", ");
    const { view, overlay } = this.#scene;
    setText(byId("scope-mark"), `Δt ${fixed(cursor - reference, 3, "s")}, ${changes(view)}.${overlay ? ` Overlay: ${changes(overlay)}.` : ""}`);
  }
}
