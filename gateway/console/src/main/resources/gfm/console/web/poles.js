// The pole map. Its axes are logarithmic away from zero, so that both the line's resonance and the loop's slow poles
// are visible.
import { byId, shape } from "./dom.js";
/** @import { Pole } from "./types.js" */

const AXIS_LIMIT = 1000;
const TICKS = [-1000, -100, -10, 0, 10, 100, 1000];

/** @param {number} value */
const logScale = (value) => Math.asinh(Math.max(-AXIS_LIMIT, Math.min(AXIS_LIMIT, value)) / 3) / Math.asinh(AXIS_LIMIT / 3);
const x = (/** @type {number} */ re) => 290 + 240 * Math.min(0.6, logScale(re));
const y = (/** @type {number} */ im) => 162 - 150 * logScale(im);

/**
 * @param {Pole[]} inForce
 * @param {Pole[]} proposed
 */
export function showPoles(inForce, proposed) {
  const style = (/** @type {number} */ tick) => (tick ? "rule" : "axis");
  const cross = (/** @type {Pole} */ pole, /** @type {number} */ arm) => `M${x(pole.re) - arm} ${y(pole.im) - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
  const title = (/** @type {Pole} */ pole) => shape("title", {}, `${pole.re?.toFixed(2)} ${pole.im < 0 ? "−" : "+"} j${Math.abs(pole.im).toFixed(2)}`);
  byId("poles").replaceChildren(
    ...TICKS.filter((tick) => tick <= 10).flatMap((tick) => [
      shape("path", { class: style(tick), d: `M${x(tick)} 12V312` }),
      shape("text", { x: x(tick), y: 330, "text-anchor": "middle" }, String(tick)),
    ]),
    ...TICKS.flatMap((tick) => [
      shape("path", { class: style(tick), d: `M50 ${y(tick)}H434` }),
      shape("text", { x: 42, y: y(tick) + 4, "text-anchor": "end" }, tick ? `${tick}j` : "0"),
    ]),
    shape("text", { x: 430, y: 27, "text-anchor": "end" }, "unstable →"),
    ...inForce.map((pole) => shape("path", { class: "in-force", d: cross(pole, 8) }, title(pole))),
    ...proposed.map((pole) => shape("path", { class: pole.re > 0 ? "unstable" : "proposed", d: cross(pole, 5) }, title(pole))),
  );
}
