// Feeds the scope's phases and spectrum with raw samples, which the stream does not carry.
import { ask, reasonOf } from "./api.js";
import { byId, setText } from "./dom.js";
import { PhaseView } from "./phase-view.js";
import { Samples } from "./samples.js";
import { SpectrumView } from "./spectrum-view.js";
import { fixed, timeOfDay } from "./units.js";
/** @import { Catalogue } from "./types.js" */

/** @typedef {{from: number, until: number, capture?: string}} Span In seconds since 1970. */

const REFRESH_MS = 700;
const LEAST_SAMPLES = 16;
const STALE_SECONDS = 1;

export class RawViews {
  /** @type {PhaseView | SpectrumView | undefined} */
  #view;
  #shown = "";
  #busyUntil = 0;

  /**
   * @param {Catalogue} catalogue
   * @param {string} name "phases" or "spectrum"; any other shows neither
   */
  choose(catalogue, name) {
    this.#view?.destroy();
    this.#view = name === "phases" ? new PhaseView(catalogue) : name === "spectrum" ? new SpectrumView(catalogue) : undefined;
    this.#shown = "";
    this.#busyUntil = 0;
    report("", "");
  }

  /**
   * Does nothing if this span is shown already, or if it is too soon after the last request.
   * @param {Span} span
   */
  async show(span) {
    const view = this.#view;
    if (!view || this.#shown === JSON.stringify(span) || performance.now() < this.#busyUntil) return;
    this.#busyUntil = Infinity;
    const outcome = await load(span, view.samplesWanted).catch(reasonOf);
    if (view !== this.#view) return;
    this.#busyUntil = performance.now() + REFRESH_MS;
    this.#shown = JSON.stringify(span);
    if (typeof outcome === "string") return report(`▲ ${outcome}`, "");
    const last = Number(outcome.times.at(-1));
    report(view.show(outcome), `From ${outcome.times.length} samples in the ${fixed(last - outcome.times[0], 2, "s")} up to ${timeOfDay(last)}.`);
  }
}

/**
 * The span's last samples, or the reason why there are none.
 * @param {Span} span
 * @param {number} count
 */
async function load({ from, until, capture = "" }, count) {
  const answer = await ask(`/samples?${new URLSearchParams({ count: String(count), until: String(Math.ceil(1e3 * until)), capture })}`);
  const all = Samples.of(answer, Infinity);
  const samples = all.between(Math.min(from, all.times.at(-LEAST_SAMPLES) ?? from), Infinity);
  const usable = samples.times.length >= LEAST_SAMPLES && until - Number(samples.times.at(-1)) < STALE_SECONDS;
  return usable ? samples : "There are no samples of this moment. The inverter did not answer then, or the gateway no longer keeps them. A capture keeps them.";
}

/**
 * @param {string} note
 * @param {string} basis what the view was computed from; empty if there is nothing to show
 */
function report(note, basis) {
  setText(byId("raw-note"), note);
  byId("raw-note").className = note.startsWith("▲") ? "caution" : "hint";
  setText(byId("raw-basis"), basis);
  byId("scope-raw").classList.toggle("empty", !basis);
}
