// The scope's spectrum of one raw signal, with its peaks and a warning of what the period aliases.
import { byId, field, make, setPairs } from "./dom.js";
import { CURRENTS, VOLTAGES } from "./phasors.js";
import { LINES, Plot } from "./plot.js";
import { nameOf, shortName } from "./signals.js";
import { aliases, peaks, sampling, spectrum } from "./spectrum.js";
import { fixed, scaleOf } from "./units.js";
/** @import { Samples } from "./samples.js" */
/** @import { Catalogue } from "./types.js" */

const TOTALS = ["Sample.P", "Sample.Q", "Sample.V", "Sample.I"];
/** Multiples of the grid's frequency that a three-phase stand usually has: in a phase, and as ripple of p, q, V and I. */
const ORDERS = { phase: [1, 5, 7, 11, 13], total: [2, 6, 12] };
const SHOWN_PU = { min: 1e-5, max: 3 };
const PEAKS = 5;

/** @param {string} path */
const titleOf = (path) => nameOf(path.replace("Sample.", "Telemetry."));

export function listSpectrumSignals() {
  byId("spectrum-signal").append(...[...VOLTAGES, ...CURRENTS, ...TOTALS].map((value) => make("option", { value }, `${titleOf(value)} (${shortName(value)})`)));
}

export class SpectrumView {
  samplesWanted = 2048;

  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    this.path = field("spectrum-signal").value;
    this.periodSeconds = catalogue.periodSeconds;
    this.ratedHertz = catalogue.signals["Telemetry.OmegaU"].base;
    this.scale = scaleOf(catalogue, this.path);
    const { factor, unit, digits } = this.scale;
    /** @type {[number, number]} */
    const logarithmic = [factor * SHOWN_PU.min, factor * SHOWN_PU.max];
    this.plot = new Plot(byId("spectrum-plot"), { unit, digits: digits + 2, title: "Peak amplitude", logarithmic, lines: [{ ...LINES[1], dash: [], label: titleOf(this.path) }], axis: "hertz" });
  }

  /** @param {Samples} samples */
  show(samples) {
    const values = samples.column(this.path);
    if (values.includes(null)) {
      this.plot.marks = [];
      this.plot.show([[], []]);
      setPairs(byId("spectrum-peaks"), []);
      return "▲ There are no instantaneous values of this signal. Choose a power, the terminal voltage or the line current.";
    }
    const { factor, unit, digits } = this.scale;
    const result = spectrum(samples.times, values.map(Number));
    const { seconds: measured, uneven } = sampling(samples.times);
    // The period is exact where it applies. A device may refresh more slowly, and a capture may have had another.
    const seconds = Math.abs(measured / this.periodSeconds - 1) < 0.05 ? this.periodSeconds : measured;
    const aliased = aliases(TOTALS.includes(this.path) ? ORDERS.total : ORDERS.phase, this.ratedHertz, seconds);
    this.plot.marks = aliased.map(({ hertz, appearsAt }) => ({ at: appearsAt, label: `Alias of ${hertz} Hz` }));
    this.plot.show([result.hertz, result.amplitudes.map((amplitude) => factor * Math.max(SHOWN_PU.min, amplitude))], { min: 0, max: 0.5 / seconds });
    const found = peaks(result, PEAKS).map(({ hertz, amplitude }) => /** @type {[string, string]} */ ([fixed(hertz, 1, "Hz"), fixed(factor * amplitude, digits + 1, unit)]));
    setPairs(byId("spectrum-peaks"), [["Mean", fixed(factor * result.mean, digits + 1, unit)], ...found]);

    const reach = `A sample every ${fixed(1e3 * seconds, 1, "ms")} shows frequencies up to ${fixed(0.5 / seconds, 0, "Hz")}.`;
    if (!aliased.length) return `${reach} The usual harmonics are below that.`;
    const moves = aliased.map(({ order, hertz, appearsAt }) => `${order === 1 ? "the fundamental of " : ""}${hertz} Hz appears at ${fixed(appearsAt, 0, "Hz")}`);
    return `▲ The period aliases this spectrum. ${reach} If present, ${moves.join(", ")}.${uneven ? " The intervals are uneven, which spreads part of each alias into the noise." : ""}`;
  }

  destroy() {
    this.plot.destroy();
  }
}
