// Cuts triggered shots out of the live rows, as an oscilloscope does in its normal and single modes.
import { detector } from "./trigger.js";
/** @import { Samples } from "./samples.js" */
/** @import { Condition } from "./trigger.js" */
/** @import { View } from "./types.js" */

const SHARE_BEFORE_TRIGGER = 0.2;

export class Acquisition {
  /** @type {"armed" | "filling" | "stopped"} */
  state = "armed";
  /** @type {View | undefined} The newest shot, which may still be filling. */
  shot;
  #detect;
  #scannedTo;
  #firedAt = 0;

  /**
   * @param {Condition} condition
   * @param {{seconds: number, single: boolean}} options
   * @param {Samples} live only rows that come after these can fire
   */
  constructor(condition, { seconds, single }, live) {
    this.condition = condition;
    this.seconds = seconds;
    this.single = single;
    this.#detect = detector(condition);
    this.#scannedTo = live.times.at(-1) ?? -Infinity;
    if (live.times.length) this.#detect(live, live.times.length - 1);
  }

  /**
   * Looks at the new rows, and returns the shots that they complete.
   * @param {Samples} live
   */
  advance(live) {
    /** @type {View[]} */
    const completed = [];
    if (this.state === "stopped" || !live.times.length) return completed;
    if (Number(live.times.at(-1)) < this.#scannedTo) this.#restartAfterClockStep();
    for (let row = live.rowsUpTo(this.#scannedTo); row < live.times.length; row++) {
      this.#scannedTo = live.times[row];
      if (this.state === "filling" && this.#scannedTo >= this.#range().max) {
        completed.push((this.shot = this.#cut(live)));
        this.state = this.single ? "stopped" : "armed";
      }
      // It also runs while a shot fills, so that what happens meanwhile does not fire late.
      const time = this.#detect(live, row);
      if (time !== undefined && this.state === "armed") [this.state, this.#firedAt] = ["filling", time];
    }
    if (this.state === "filling") this.shot = this.#cut(live);
    return completed;
  }

  #restartAfterClockStep() {
    this.state = "armed";
    this.#scannedTo = -Infinity;
    this.#detect = detector(this.condition);
  }

  #range() {
    const min = this.#firedAt - SHARE_BEFORE_TRIGGER * this.seconds;
    return { min, max: min + this.seconds };
  }

  /** @param {Samples} live */
  #cut(live) {
    const range = this.#range();
    return { samples: live.between(range.min, range.max), range, zero: this.#firedAt };
  }
}
