// The markers on the scope's plots.
/** @import { Mark } from "./plot.js" */
/** @import { Samples } from "./samples.js" */
/** @import { Entry } from "./types.js" */

/** The limiter can act on every crest of a ripple. Pauses shorter than this do not end its marker. */
const LIMITER_PAUSE_SECONDS = 0.1;

/**
 * Trips, changes of gains and the times of limiting. They come from the rows, so a capture has them too.
 * @param {Samples} samples
 */
export function marksIn(samples) {
  /** @type {Mark[]} */
  const limiting = [];
  samples.column("Telemetry.Limiting").forEach((value, row) => {
    if (value !== 1) return;
    const [at, last] = [samples.times[row], limiting.at(-1)];
    if (last && at - Number(last.until) <= LIMITER_PAUSE_SECONDS) last.until = at;
    else limiting.push({ at, until: at, label: "▲ Limiting" });
  });
  return [
    ...limiting,
    ...rises(samples, "Marks.Tripped").map((at) => ({ at, label: "■ Trip", alarm: true })),
    ...rises(samples, "Marks.GainChanges").map((at) => ({ at, label: "◆ Gains" })),
  ];
}

/**
 * The marker for a journal entry that the rows do not show, if it has one.
 * @param {Entry} entry
 * @returns {Mark[]}
 */
export function markOf(entry) {
  const setpoint = /Setpoints\.(\w+)/.exec(entry.new);
  const label = { state: entry.new, change: setpoint && `${setpoint[1]}_set`, trial: "Trial", command: entry.subject.startsWith("Virtual") ? "Injected" : "" }[entry.kind];
  return label ? [{ at: Date.parse(entry.time) / 1e3, label }] : [];
}

/**
 * @param {Samples} samples
 * @param {string} path
 */
function rises(samples, path) {
  const values = samples.column(path);
  let last = Infinity;
  return samples.times.filter((_, row) => {
    const before = last;
    last = values[row] ?? last;
    return last > before;
  });
}
