// The scope page. It decides what is shown: the live rows, a pause, a triggered shot or a capture.
import { Acquisition } from "./acquisition.js";
import { PREFIX, attempt, notify } from "./api.js";
import { byId, field, make, setText } from "./dom.js";
import { markOf } from "./marks.js";
import { RawViews } from "./raw-views.js";
import { axesOf, codeName, infoOf, nameOf } from "./signals.js";
import { Sources } from "./sources.js";
import { listSpectrumSignals } from "./spectrum-view.js";
import { stepper } from "./stepper.js";
import { Traces } from "./traces.js";
import { triggerForm } from "./trigger-form.js";
/** @import { Stream } from "./stream.js" */
/** @import { Condition } from "./trigger.js" */
/** @import { Catalogue, Frame, View } from "./types.js" */

/** A phone starts with one plot, so that the step buttons are just under it. */
const FIRST_SHOWN = ["Telemetry.P", "Setpoints.P", ...(matchMedia("(max-width: 640px)").matches ? [] : ["Telemetry.Q", "Setpoints.Q", "Telemetry.OmegaU"])];
const STATES = { armed: "○ Waiting for the trigger", filling: "● Triggered", stopped: "✓ Single shot taken" };

const ticked = (/** @type {string} */ id) => [...byId(id).querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);

export class Scope {
  /** @type {Condition | undefined} */
  #condition;
  /** @type {Acquisition | undefined} */
  #acquisition;
  /** @type {View | undefined} */
  #paused;
  /** @type {(View | undefined)[]} What the lists name: the main view and the overlay. */
  #chosen = [];
  #choices = 0;
  #now = 0;
  #raw = new RawViews();

  /**
   * @param {Catalogue} catalogue
   * @param {Stream} stream
   */
  constructor(catalogue, stream) {
    this.catalogue = catalogue;
    this.stream = stream;
    this.sources = new Sources(stream.gapSeconds);
    this.traces = new Traces(catalogue, () => this.#pause());
    this.showStepper = stepper(catalogue, byId("scope-stepper"));
    listSignals(catalogue);
    listSpectrumSignals();
    triggerForm(catalogue, (condition) => this.#arm(condition));
    for (const id of ["scope-signals", "scope-views", "spectrum-signal", "si"]) byId(id).addEventListener("change", () => this.#rebuild());
    for (const id of ["scope-source", "scope-overlay"]) Object.assign(byId(id), { onchange: () => this.#choose(), onfocus: () => this.open() });
    byId("scope-window").onchange = () => this.#arm(this.#condition);
    byId("scope-pause").onclick = () => (this.#paused ? this.#resume() : this.#pause());
    byId("scope-in").onclick = () => this.traces.zoom(0.5);
    byId("scope-out").onclick = () => this.traces.zoom(2);
    byId("scope-capture").onclick = async () => (await attempt("/capture", {})) && notify("Capturing. It will appear under Show.");
    this.#rebuild();
  }

  open() {
    this.sources.listCaptures();
  }

  /**
   * @param {Frame} frame
   * @param {boolean} visible
   */
  update(frame, visible) {
    this.#now = Date.parse(frame.status.time) / 1e3;
    // The trigger also works while another page is open.
    this.#acquisition?.advance(this.stream.samples).forEach((shot) => this.sources.keep(shot));
    if (!visible) return;
    this.showStepper(frame);
    this.#draw();
  }

  /** @returns {View} */
  #view() {
    const held = this.#chosen[0] ?? this.#paused ?? this.#acquisition?.shot;
    if (held) return held;
    const range = { min: this.#now - Number(field("scope-window").value), max: this.#now };
    return { samples: this.stream.samples.between(range.min, Infinity), range };
  }

  #draw() {
    const view = this.#view();
    const overlay = view.zero === undefined ? undefined : field("scope-overlay").value === "previous" ? this.sources.before(view) : this.#chosen[1];
    this.traces.show({ view, overlay, condition: this.#condition }, this.stream.events.flatMap(markOf));
    this.#raw.show({ ...this.traces.span(), capture: view.capture });
    this.#showControls(view);
  }

  #rebuild() {
    const [name] = ticked("scope-views");
    document.querySelectorAll("[data-views]").forEach((part) => part.toggleAttribute("hidden", !part.getAttribute("data-views")?.includes(name)));
    this.traces.choose(name === "time" ? ticked("scope-signals") : []);
    this.#raw.choose(this.catalogue, name);
    this.#draw();
  }

  /** @param {Condition | undefined} condition */
  #arm(condition) {
    const options = { seconds: Number(field("scope-window").value), single: field("trigger-single").checked };
    this.#condition = condition;
    this.#acquisition = condition && new Acquisition(condition, options, this.stream.samples);
    this.#choose();
  }

  async #choose() {
    const choice = ++this.#choices;
    const views = await this.sources.views(this.#condition);
    if (choice !== this.#choices) return;
    this.#chosen = views;
    this.#resume();
  }

  #pause() {
    if (this.#chosen[0] || this.#paused || this.#acquisition?.state === "stopped") return;
    const view = this.#view();
    // The whole minute is kept, so that one can zoom out.
    this.#paused = view.zero === undefined ? { ...view, samples: this.stream.samples.between(-Infinity, Infinity) } : view;
    this.#draw();
  }

  #resume() {
    this.#paused = undefined;
    this.#draw();
  }

  /** @param {View} view */
  #showControls({ capture = "", realigned }) {
    const live = !this.#chosen[0];
    for (const id of ["window-choice", "scope-pause", "scope-capture"]) byId(id).hidden = !live;
    byId("overlay-choice").hidden = live && !this.#condition;
    setText(byId("scope-pause"), this.#paused ? "Resume" : "Pause");
    const running = this.#paused ? "‖ Paused" : this.#acquisition ? STATES[this.#acquisition.state] : "";
    const missed = this.#condition ? "The trigger does not fire in this capture. " : "";
    setText(byId("scope-state"), live ? running : capture && !realigned ? `${missed}0 s is the capture's own trigger` : "0 s is the trigger");
    for (const format of ["csv", "comtrade"]) {
      const href = `${PREFIX}/captures/file?${new URLSearchParams({ name: capture, format })}`;
      Object.assign(byId(`download-${format}`), { href, download: "", hidden: !capture });
    }
  }
}

/** @param {Catalogue} catalogue */
function listSignals(catalogue) {
  const choice = (/** @type {string} */ path) => {
    const box = make("input", { type: "checkbox", value: path, checked: FIRST_SHOWN.includes(path) });
    return make("label", { title: `${path}: ${infoOf(catalogue, path).description}` }, box, make("span", {}, nameOf(path), " ", make("span", { className: "hint" }, codeName(path))));
  };
  byId("scope-signals").append(...axesOf(catalogue).map(({ title, paths }) => make("div", { role: "group", ariaLabel: title }, ...paths.map(choice))));
}
