// The scope's view of the three phases: one grid cycle of each, and their phasors.
import { byId, make, setText, shape } from "./dom.js";
import { CURRENTS, VOLTAGES, fitPhases, unbalance } from "./phasors.js";
import { LINES, Plot, join } from "./plot.js";
import { infoOf, nameOf, shortName } from "./signals.js";
import { fixed, scaleOf } from "./units.js";
/** @import uPlot from "./uplot.js" */
/** @import { Phases, Phasor } from "./phasors.js" */
/** @import { Samples } from "./samples.js" */
/** @import { Catalogue } from "./types.js" */

const FIT_SECONDS = 0.4;
const LEAST_SAMPLES = 40;
const CURVE_POINTS = 120;
/** Currents smaller than this have no angle worth showing. */
const NOISE_PU = 0.01;
const NOTES = {
  fitted: "Dots are samples, laid over one grid cycle. Lines and phasors are each phase's fundamental. Zero sequence is not shown.",
  powers: "▲ This inverter gives no instantaneous values. Lines and phasors are computed from p, q and V, as if the phases were balanced.",
  "in-step": "▲ The samples are in step with the grid's cycle, so the phases cannot be told apart. Lines and phasors are computed from p, q and V, as if the phases were balanced.",
  dead: "▲ There is no voltage, so there are no angles to show.",
};

export class PhaseView {
  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    this.catalogue = catalogue;
    this.ratedHertz = catalogue.signals["Telemetry.OmegaU"].base;
    this.samplesWanted = Math.min(2048, Math.max(LEAST_SAMPLES, Math.round(FIT_SECONDS / catalogue.periodSeconds)));
    this.plots = [VOLTAGES, CURRENTS].map((paths, index) => {
      const lines = paths.map((path, phase) => ({ ...LINES[phase], label: nameOf(path) }));
      const dots = lines.map((line) => ({ ...line, dots: true, unlisted: true }));
      const box = byId("phase-plots").appendChild(make("div", { className: "plot" }));
      return new Plot(box, { ...scaleOf(catalogue, paths[0]), title: ["Phase voltage", "Phase current"][index], lines: [...lines, ...dots], axis: "milliseconds" });
    });
  }

  /** @param {Samples} samples */
  show(samples) {
    const phases = fitPhases(samples, this.ratedHertz);
    const cycleMs = 1e3 / phases.hertz;
    const curve = Array.from({ length: CURVE_POINTS + 1 }, (_, point) => point / CURVE_POINTS);
    const folded = samples.times.map((time, row) => ({ row, share: ((((time - phases.crest) * phases.hertz) % 1) + 1) % 1 })).sort((a, b) => a.share - b.share);
    const dots = phases.assumed ? [] : folded;
    [VOLTAGES, CURRENTS].forEach((paths, index) => {
      const { factor } = scaleOf(this.catalogue, paths[0]);
      const phasors = [phases.voltages, phases.currents][index];
      const waves = phasors.map(({ size, radians }) => curve.map((share) => (phases.assumed === "dead" ? null : factor * size * Math.cos(2 * Math.PI * share + radians))));
      const measured = paths.map((path) => samples.scaled(path, factor)).map((values) => dots.map(({ row }) => values[row]));
      const tables = [[curve.map((share) => share * cycleMs), ...waves], [dots.map(({ share }) => share * cycleMs), ...measured]];
      this.plots[index].show(join(/** @type {uPlot.AlignedData[]} */ (tables)), { min: 0, max: cycleMs });
    });
    showDiagram(phases);
    this.#showTable(phases);
    return (phases.reversed ? "▲ The phases turn in the order a, c, b. " : "") + NOTES[phases.assumed ?? "fitted"];
  }

  destroy() {
    this.plots.forEach((plot) => plot.destroy());
    setText(byId("phase-plots"), "");
  }

  /** @param {Phases} phases */
  #showTable({ voltages, currents, hertz, assumed }) {
    const row = (/** @type {string[]} */ [name, ...cells]) => make("tr", {}, make("th", { scope: "row" }, name), ...cells.map((cell) => make("td", {}, cell)));
    const rows = [...voltages, ...currents].map(({ size, radians }, index) => {
      const path = [...VOLTAGES, ...CURRENTS][index];
      const { unit, digits } = scaleOf(this.catalogue, path);
      const rms = unit === "pu" ? size : (size * infoOf(this.catalogue, path).base) / Math.SQRT2;
      return [nameOf(path), fixed(rms, digits, unit), fixed(size > NOISE_PU && assumed !== "dead" ? (radians * 180) / Math.PI : NaN, 1, "°")];
    });
    const percent = (/** @type {Phasor[]} */ set) => fixed(!assumed && set.some(({ size }) => size > NOISE_PU) ? 100 * unbalance(set) : NaN, 1, "%");
    byId("phasor-table").replaceChildren(
      make("tr", {}, make("td"), make("th", {}, "RMS"), make("th", {}, "Angle")),
      ...[...rows, ["Frequency", fixed(assumed ? NaN : hertz, 2, "Hz"), ""], ["Voltage unbalance", percent(voltages), ""], ["Current unbalance", percent(currents), ""]].map(row),
    );
  }
}

/**
 * Voltages and currents have circles of their own for 1 pu, so that their arrows seldom end in one place.
 * @param {Phases} phases
 */
function showDiagram({ voltages, currents, assumed }) {
  const zoom = 1 / Math.max(1, ...voltages.map(({ size }) => size / 1.1), ...currents.map(({ size }) => size / 1.7));
  const draw = (/** @type {Phasor[]} */ phasors, /** @type {string[]} */ paths, /** @type {number} */ radius, /** @type {string} */ kind) => [
    shape("circle", { class: "rule", r: radius }),
    shape("text", { x: 4, y: -radius - 3 }, `1 pu ${kind}`),
    ...phasors.flatMap(({ size, radians }, phase) => {
      if (size <= NOISE_PU || assumed === "dead") return [];
      const [length, style] = [radius * size, `${kind} phase-${"abc"[phase]}`];
      const [along, across] = kind === "voltage" ? [length + 15, 0] : [Math.max(24, length), 15];
      const place = { x: along * Math.cos(radians) + across * Math.sin(radians), y: 4 - along * Math.sin(radians) + across * Math.cos(radians) };
      return [
        shape("path", { class: style, d: `M0 0H${length}m-9 -4l9 4l-9 4${kind === "voltage" ? "z" : ""}`, transform: `rotate(${(-radians * 180) / Math.PI})` }),
        shape("text", { ...place, class: "name" }, shortName(paths[phase])),
      ];
    }),
  ];
  byId("phasors").replaceChildren(shape("path", { class: "rule", d: "M-130 0H130M0 -130V130" }), ...draw(voltages, VOLTAGES, 110 * zoom, "voltage"), ...draw(currents, CURRENTS, 70 * zoom, "current"));
}
