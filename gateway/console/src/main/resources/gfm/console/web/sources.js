// What the scope can show besides the live rows: its own last shots, and the daemon's captures.
import { aligned, parseCaptureName } from "./alignment.js";
import { attempt } from "./api.js";
import { byId, field, make } from "./dom.js";
import { Samples } from "./samples.js";
import { localTime, timeOfDay } from "./units.js";
/** @import { Condition } from "./trigger.js" */
/** @import { View } from "./types.js" */

const KEPT_SHOTS = 8;
const LISTS = ["scope-source", "scope-overlay"];

export class Sources {
  /** @type {Map<string, View>} */
  #shots = new Map();
  /** @type {Map<string, Samples>} The captures that are chosen. */
  #loaded = new Map();
  #shotCount = 0;

  /** @param {number} gapSeconds */
  constructor(gapSeconds) {
    this.gapSeconds = gapSeconds;
  }

  /**
   * Lists a shot. The oldest one goes, unless it is chosen.
   * @param {View} shot
   */
  keep(shot) {
    const name = `Shot ${++this.#shotCount}`;
    this.#shots.set(name, shot);
    groups("shots").forEach((group) => group.prepend(make("option", { value: name }, `${name}, ${timeOfDay(Number(shot.zero)).slice(0, 8)}`)));
    const oldest = [...this.#shots.keys()].find((each) => !chosen().includes(each));
    if (this.#shots.size <= KEPT_SHOTS || !oldest) return;
    this.#shots.delete(oldest);
    groups("shots").forEach((group) => [...group.querySelectorAll("option")].find(({ value }) => value === oldest)?.remove());
  }

  /**
   * The last whole shot before this one.
   * @param {View} view
   */
  before(view) {
    return [...this.#shots.values()].findLast((shot) => Number(shot.zero) < Number(view.zero));
  }

  async listCaptures() {
    /** @type {string[]} */
    const names = (await attempt("/captures")) ?? [];
    for (const group of groups("captures")) {
      const listed = new Set([...group.querySelectorAll("option")].map((option) => option.value));
      for (const value of names.filter((name) => !listed.has(name))) {
        const { time, kind } = parseCaptureName(value);
        group.prepend(make("option", { value }, `${localTime(1e3 * time)}, ${kind}`));
      }
    }
  }

  /**
   * The views that the two lists name: the main one and the overlay.
   * @param {Condition} [condition] the trigger to align captures on
   */
  async views(condition) {
    for (const name of this.#loaded.keys()) if (!chosen().includes(name)) this.#loaded.delete(name);
    return Promise.all(
      chosen().map(async (name) => {
        if (Number.isNaN(parseCaptureName(name).time)) return this.#shots.get(name);
        const samples = this.#loaded.get(name) ?? (await this.#load(name));
        return samples && aligned(name, samples, condition);
      }),
    );
  }

  /** @param {string} name */
  async #load(name) {
    const answer = await attempt(`/captures/rows?${new URLSearchParams({ name })}`);
    if (answer) this.#loaded.set(name, Samples.of(answer, this.gapSeconds));
    else LISTS.map(field).filter((list) => list.value === name).forEach((list) => (list.value = ""));
    return this.#loaded.get(name);
  }
}

const chosen = () => LISTS.map((id) => field(id).value);

/** @param {string} kind */
const groups = (kind) => LISTS.flatMap((id) => [...byId(id).querySelectorAll(`optgroup.${kind}`)]);
