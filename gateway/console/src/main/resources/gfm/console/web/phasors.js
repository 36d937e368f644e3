// The fundamental of each phase, fitted to raw samples.
import { fitSine, mean } from "./spectrum.js";
/** @import { Samples } from "./samples.js" */

/** @typedef {{size: number, radians: number}} Phasor In per unit, with the angle from voltage a. */
/**
 * `assumed` says why the phasors are only those of a balanced system. `crest` is a time at which voltage a peaks.
 * @typedef {{voltages: Phasor[], currents: Phasor[], hertz: number, crest: number, reversed: boolean, assumed?: "powers" | "dead" | "in-step"}} Phases
 */

export const VOLTAGES = ["Phases.Va", "Phases.Vb", "Phases.Vc"];
export const CURRENTS = ["Phases.Ia", "Phases.Ib", "Phases.Ic"];
const TURN = 2 * Math.PI;
const DEAD_PU = 0.05;
/** Beyond this, a fit would magnify the noise more than three times. */
const MOST_IN_STEP = 0.9;

/** @param {number} radians */
const wrapped = (radians) => radians - TURN * Math.round(radians / TURN);

/**
 * @param {Samples} samples rows of the route /samples
 * @param {number} ratedHertz
 * @returns {Phases}
 */
export function fitPhases(samples, ratedHertz) {
  const numbers = (/** @type {string} */ path) => samples.column(path).map(Number);
  const [p, q, v] = ["Sample.P", "Sample.Q", "Sample.V"].map((path) => mean(numbers(path)));
  const set = (/** @type {number} */ size, /** @type {number} */ radians) => [0, 1, 2].map((phase) => ({ size, radians: wrapped(radians - (TURN * phase) / 3) }));
  // I = (p − jq) / V
  const current = v < DEAD_PU ? mean(numbers("Sample.I")) : Math.hypot(p, q) / v;
  const balanced = { voltages: set(v, 0), currents: set(current, -Math.atan2(q, p)), hertz: ratedHertz, crest: 0, reversed: false };
  if (v < DEAD_PU) return { ...balanced, assumed: "dead" };
  if (samples.column(VOLTAGES[0]).includes(null)) return { ...balanced, assumed: "powers" };

  const times = samples.times.map((time) => time - samples.times[0]);
  const [a, b, c] = VOLTAGES.map(numbers);
  const angles = a.map((_, k) => Math.atan2((b[k] - c[k]) / Math.sqrt(3), (2 * a[k] - b[k] - c[k]) / 3));
  const [forward, backward] = [ratedHertz, -ratedHertz].map((guess) => rotation(times, angles, guess));
  const reversed = backward.score > forward.score;
  const hertz = Math.abs((reversed ? backward : forward).hertz);
  const turns = times.map((time) => TURN * hertz * time);
  if (coherence(turns.map((turn) => 2 * turn)) > MOST_IN_STEP) return { ...balanced, assumed: "in-step" };

  const fitted = [...VOLTAGES, ...CURRENTS].map((path) => fitSine(turns, numbers(path)));
  const turned = fitted.map(({ size, radians }) => ({ size, radians: wrapped(radians - fitted[0].radians) }));
  return { voltages: turned.slice(0, 3), currents: turned.slice(3), hertz, reversed, crest: samples.times[0] - fitted[0].radians / (TURN * hertz) };
}

/**
 * The smaller of the negative and the positive sequence, as a share of the larger.
 * @param {Phasor[]} phasors
 */
export function unbalance(phasors) {
  // X± = ⅓ Σ X_k e^{±j2πk/3}
  const sequences = [1, -1].map((sign) => {
    const part = (/** @type {(radians: number) => number} */ of) => mean(phasors.map(({ size, radians }, k) => size * of(radians + (sign * TURN * k) / 3)));
    return Math.hypot(part(Math.cos), part(Math.sin));
  });
  return Math.min(...sequences) / Math.max(...sequences);
}

/** 1 if the angles are all the same, and near 0 if they are spread around the circle. */
const coherence = (/** @type {number[]} */ angles) => Math.hypot(mean(angles.map(Math.cos)), mean(angles.map(Math.sin)));

/**
 * The frequency near the guess at which the angles turn. The score is higher for a better and a nearer fit.
 * @param {number[]} times
 * @param {number[]} angles
 * @param {number} guessHertz
 */
function rotation(times, angles, guessHertz) {
  let drift = 0;
  const drifts = angles.map((angle, k) => (drift += wrapped(angle - TURN * guessHertz * times[k] - drift)));
  const middle = mean(times);
  const hertz = guessHertz + mean(drifts.map((each, k) => each * (times[k] - middle))) / mean(times.map((time) => (time - middle) ** 2)) / TURN;
  return { hertz, score: coherence(angles.map((angle, k) => angle - TURN * hertz * times[k])) - Math.abs(hertz / guessHertz - 1) };
}
