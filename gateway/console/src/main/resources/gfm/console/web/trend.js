// A rolling plot of the powers and the active power's setpoint.
import { field } from "./dom.js";
import { LINES, Plot, SETPOINT_LINE } from "./plot.js";
import { nameOf } from "./signals.js";
import { scaleOf } from "./units.js";
/** @import { Stream } from "./stream.js" */
/** @import { Catalogue, Status } from "./types.js" */

/**
 * Returns the function that draws it.
 * @param {Catalogue} catalogue
 * @param {Stream} stream
 * @param {{box: HTMLElement, seconds: number, reactive: boolean}} options
 */
export function trend(catalogue, stream, { box, seconds, reactive }) {
  const paths = ["Telemetry.P", "Setpoints.P", ...(reactive ? ["Telemetry.Q"] : [])];
  const create = () => {
    const lines = paths.map((path, index) => ({ ...[LINES[0], SETPOINT_LINE, LINES[1]][index], label: index === 1 ? "Setpoint" : nameOf(path), unit: scaleOf(catalogue, path).unit }));
    return new Plot(box, { ...scaleOf(catalogue, paths[0]), title: "Power", unit: [...new Set(lines.map(({ unit }) => unit))].join(" and "), lines, axis: "clock" });
  };
  let plot = create();
  field("si").addEventListener("change", () => {
    plot.destroy();
    plot = create();
  });
  return (/** @type {Status} */ status) => {
    const now = Date.parse(status.time) / 1e3;
    const samples = stream.samples.between(now - seconds, Infinity);
    plot.show([samples.times, ...paths.map((path) => samples.scaled(path, scaleOf(catalogue, path).factor))], { min: now - seconds, max: now });
  };
}
