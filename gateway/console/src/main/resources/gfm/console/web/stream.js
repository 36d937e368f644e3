// The WebSocket to the daemon. It receives frames, and closes when they stop so that the caller can reconnect.
import { PREFIX } from "./api.js";
import { Samples } from "./samples.js";
/** @import { Catalogue, Entry, Frame } from "./types.js" */

const SILENCE_MS = 2000;
const KEPT_SECONDS = 60;
const KEPT_EVENTS = 200;

export class Stream {
  /** @type {Entry[]} */
  events = [];

  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    this.samples = new Samples(catalogue.columns);
    this.gapSeconds = Math.max(0.3, 5 * catalogue.periodSeconds);
  }

  /**
   * Listens until the connection ends or falls silent.
   * @param {(frame: Frame) => void} onFrame
   * @returns {Promise<void>}
   */
  listen(onFrame) {
    const socket = new WebSocket(new URL(`${PREFIX}/stream`, location.href).href.replace(/^http/, "ws"));
    socket.binaryType = "arraybuffer";
    this.events = [];
    return new Promise((ended) => {
      const end = () => {
        clearTimeout(watchdog);
        socket.onmessage = null;
        socket.close();
        ended();
      };
      let watchdog = setTimeout(end, 2 * SILENCE_MS);
      socket.onclose = end;
      socket.onmessage = ({ data }) => {
        if (typeof data === "string") onFrame(this.#takeFrame(JSON.parse(data)));
        else this.#takeRows(new Float64Array(data));
        clearTimeout(watchdog);
        watchdog = setTimeout(end, SILENCE_MS);
      };
    });
  }

  /** @param {Frame} frame */
  #takeFrame(frame) {
    this.events = [...this.events, ...frame.events].slice(-KEPT_EVENTS);
    return frame;
  }

  /** @param {Float64Array} values */
  #takeRows(values) {
    const width = this.samples.names.length;
    for (let at = 0; at < values.length; at += width) this.samples.add(values.subarray(at, at + width), this.gapSeconds);
    this.samples.keepLast(KEPT_SECONDS);
  }
}
