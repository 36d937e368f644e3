// The scope page, which plots live signals or captures.
import { PREFIX, attempt, notify } from "./api.js";
import { byId, field, make, setPairs, setText } from "./dom.js";
import { Samples } from "./samples.js";
import { Traces } from "./traces.js";
import { fixed, shortName, shown } from "./units.js";
/** @import { Stream } from "./stream.js" */
/** @import { Catalogue, Entry, Page, Step } from "./types.js" */

const FIRST_SHOWN = ["Telemetry.P", "Telemetry.Q", "Telemetry.OmegaU"];

/**
 * @param {Catalogue} catalogue
 * @param {Stream} stream
 * @returns {Page}
 */
export function scope(catalogue, stream) {
  /** @type {Traces | undefined} */
  let traces;
  /** @type {Samples[]} The paused samples or the captures that are shown instead of the live stream. */
  let frozen = [];
  let now = 0;
  let choices = 0;

  function draw() {
    const range = { min: now - Number(field("scope-window").value), max: now };
    if (field("scope-source").value) traces?.show(frozen, []);
    else traces?.show(frozen.length ? frozen : [stream.samples], stream.events.flatMap(markOf), range);
  }

  function rebuild() {
    const paths = [...byId("scope-signals").querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
    traces?.destroy();
    traces = new Traces(catalogue, paths, { clock: !field("scope-source").value, overlay: frozen.length > 1, onZoom: pause });
    draw();
  }

  function pause() {
    if (frozen.length) return;
    frozen = [stream.samples.since(0)];
    setText(byId("scope-pause"), "Resume");
  }

  async function choose() {
    const choice = ++choices;
    const name = field("scope-source").value;
    const names = name ? [name, field("scope-overlay").value].filter(Boolean) : [];
    const loaded = await Promise.all(names.map((each) => load(each, stream.gapSeconds)));
    if (choice !== choices) return;
    frozen = loaded.map((samples) => samples ?? new Samples(catalogue.columns));
    setText(byId("scope-pause"), "Pause");
    showControls(name);
    rebuild();
  }

  for (const [path, { description }] of Object.entries(catalogue.signals)) {
    const box = make("input", { type: "checkbox", value: path, checked: FIRST_SHOWN.includes(path), onchange: rebuild });
    byId("scope-signals").append(make("label", { title: description }, box, shortName(path)));
  }
  field("si").addEventListener("change", rebuild);
  byId("scope-source").onchange = byId("scope-overlay").onchange = choose;
  byId("scope-source").onfocus = listCaptures;
  byId("scope-window").onchange = draw;
  byId("scope-pause").onclick = () => (frozen.length ? choose() : pause());
  for (const [id, factor] of Object.entries({ "scope-in": 0.5, "scope-out": 2 })) {
    byId(id).onclick = () => {
      pause();
      traces?.zoom(factor);
    };
  }
  byId("scope-capture").onclick = async () => (await attempt("/capture", {})) && notify("Capturing. It will appear under Show.");
  choose();
  return {
    open: listCaptures,
    update({ status, lastStep }, visible) {
      if (!visible) return;
      showStep(catalogue, lastStep);
      if (frozen.length || field("scope-source").value) return;
      now = Date.parse(status.time) / 1e3;
      draw();
    },
  };
}

/** @param {string} capture empty for the live stream */
function showControls(capture) {
  for (const id of ["window-choice", "scope-pause", "scope-capture"]) byId(id).hidden = Boolean(capture);
  byId("overlay-choice").hidden = !capture;
  for (const format of ["csv", "comtrade"]) {
    const href = `${PREFIX}/captures/file?${new URLSearchParams({ name: capture, format })}`;
    Object.assign(byId(`download-${format}`), { href, download: "", hidden: !capture });
  }
}

async function listCaptures() {
  /** @type {string[]} */
  const names = (await attempt("/captures")) ?? [];
  for (const select of [byId("scope-source"), byId("scope-overlay")]) {
    const listed = [...select.querySelectorAll("option")].map((option) => option.value);
    names.filter((name) => !listed.includes(name)).forEach((name) => select.children[0].after(make("option", { value: name }, name)));
  }
}

/**
 * @param {string} name
 * @param {number} gapSeconds
 */
async function load(name, gapSeconds) {
  const capture = await attempt(`/captures/rows?${new URLSearchParams({ name })}`);
  if (!capture) return undefined;
  const samples = new Samples(capture.columns);
  for (const row of capture.rows) samples.add(row, gapSeconds);
  return samples;
}

/** @param {Entry} entry */
function markOf(entry) {
  const change = entry.new.includes("Gains.") ? "Gains" : entry.new.slice(0, 24);
  const label = { state: entry.new, trip: "Trip", change, trial: "Trial", command: entry.subject.startsWith("Virtual") ? "Injected" : "" }[entry.kind];
  return label ? [{ at: Date.parse(entry.time) / 1e3, label }] : [];
}

/**
 * @param {Catalogue} catalogue
 * @param {?Step} step
 */
function showStep(catalogue, step) {
  setPairs(byId("last-step"), [
    ["At", step ? new Date(step.time).toLocaleTimeString("sv-SE") : "—"],
    ["From", shown(catalogue, "Telemetry.P", step?.fromPu)],
    ["To", shown(catalogue, "Telemetry.P", step?.toPu)],
    ["Overshoot", fixed(step?.overshootPercent, 1, "%")],
    ["Settling, 2 %", step?.settlingSeconds === null ? "Not settled" : fixed(step?.settlingSeconds, 2, "s")],
  ]);
}
