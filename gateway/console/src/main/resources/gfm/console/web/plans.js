// Chooses, edits, checks and saves test plans.
import { button, enable } from "./access.js";
import { ask, attempt, notify } from "./api.js";
import { byId, field, make, onConfirmed, setText } from "./dom.js";
import { draftKeys, draftOf, setDraft } from "./plan-drafts.js";
import { planEditor } from "./plan-editor.js";
/** @import { Draft } from "./plan-drafts.js" */

const TYPING_PAUSE_MS = 600;

// A plan's key is its source and its file name. The shipped plans' keys are their paths in the API.
const OWN = "own/";
const UPLOADED = "uploaded/";
const SHIPPED = "plans/";
const NEW = "new/";
const NEW_PLAN = "version: 1\nname: New plan\nsteps:\n  - converter: start\n  - step: {p: 0.5 pu}\n    expect: {no-trip: true}\n";

const nameOf = (/** @type {string} */ key) => key.slice(key.indexOf("/") + 1);

export class Plans {
  #area = /** @type {HTMLTextAreaElement} */ (byId("plan-text"));
  #editor = planEditor(this.#area);
  #name = make("input", { id: "plan-name", type: "text", autocomplete: "off", spellcheck: false });
  #state = make("p", { id: "plan-state", className: "hint" });
  #check = button("engineer", "Check", () => this.check());
  #discard = make("button", { className: "quiet" }, "Discard edits");
  /** @type {Record<string, string>} */
  #shipped = {};
  #own = { folder: "", names: /** @type {string[]} */ ([]) };
  #key = "";
  /** The plan as its source has it. @type {Draft} */
  #original = { name: "", text: "", revision: "" };
  /** The revision that the edits began from, which a save must still find. */
  #revision = "";
  #timer = 0;

  constructor() {
    const save = button("engineer", "Save", () => this.#save());
    const download = make("button", { className: "quiet", onclick: () => this.#download() }, "Download");
    const run = byId("run-plan");
    run.before(this.#check);
    run.parentElement?.after(make("div", { className: "row" }, make("label", { className: "inline plan-name" }, "File name", this.#name), save, download, this.#discard), this.#state);
    Object.assign(byId("plan"), { ariaLabel: "Plan", onchange: () => this.#open(field("plan").value) });
    byId("plan-file").onchange = () => this.#upload();
    this.#area.oninput = () => this.#edited();
    this.#name.oninput = () => this.#keepDraft();
    onConfirmed(this.#discard, () => this.#discardEdits());
  }

  /** Lists the plans again, and reads the open one again unless it has edits. */
  async refresh() {
    const [shipped, own] = await Promise.all([attempt("/plans"), attempt("/plans/own")]);
    this.#shipped = shipped ?? this.#shipped;
    this.#own = own ?? this.#own;
    const keys = this.#keys();
    if (!this.#key && this.#area.value) this.#adopt(NEW); // Typed before the lists came.
    else if (keys.includes(this.#key)) await (draftOf(this.#key) ? this.#list() : this.#open(this.#key));
    else await this.#open(keys.find(draftOf) ?? keys[0]);
  }

  /** Checks the plan against the stand, and shows its faults. */
  async check() {
    clearTimeout(this.#timer);
    this.#timer = 0; // The answer to a check while typing, which knows less, is no longer wanted.
    const plan = this.#area.value;
    const answer = await attempt("/plans/check", { plan });
    if (answer && plan === this.#area.value) this.#editor.show(answer.faults, "✓ The stand would accept this plan now.");
  }

  /** A draft stays listed even if its file has gone. */
  #keys() {
    return [...new Set([...this.#own.names.map((name) => OWN + name), ...Object.keys(this.#shipped), NEW, ...draftKeys()])];
  }

  #list() {
    const keys = this.#keys();
    const option = (/** @type {string} */ key) => make("option", { value: key }, (nameOf(key) || "New plan") + (draftOf(key) ? " (edited)" : ""));
    const groups = Object.entries({ "Your plans": [OWN], "Shipped plans": [SHIPPED], "Not saved yet": [NEW, UPLOADED] }).map(([label, sources]) =>
      make("optgroup", { label }, ...keys.filter((key) => sources.some((source) => key.startsWith(source))).map(option)),
    );
    byId("plan").replaceChildren(...groups.filter((group) => group.children.length));
    field("plan").value = this.#key;
  }

  /** @param {string} key */
  async #open(key) {
    const name = nameOf(key);
    const before = this.#key;
    field("plan").value = key;
    const asked = field("plan").value;
    const stored = key.startsWith(OWN) && this.#own.names.includes(name) ? await attempt(`/plans/file?${new URLSearchParams({ name })}`) : undefined;
    if (field("plan").value !== asked) return; // Another plan was chosen meanwhile.
    if (!before && this.#area.value) return this.#adopt(NEW);
    this.#key = key;
    this.#original = stored ?? { name, text: key === NEW ? NEW_PLAN : (this.#shipped[key] ?? ""), revision: "" };
    const shown = draftOf(key) ?? this.#original;
    this.#revision = shown.revision;
    this.#name.value = shown.name;
    if (this.#area.value !== shown.text) this.#area.value = shown.text;
    this.#edited();
    this.#list();
  }

  /** Takes the editor's text as that of a plan without a file. @param {string} key */
  #adopt(key) {
    this.#key = key;
    this.#edited();
    this.#list();
  }

  #edited() {
    this.#keepDraft();
    this.#editor.show([]);
    clearTimeout(this.#timer);
    if (this.#check.hasAttribute("disabled")) return;
    this.#timer = setTimeout(async () => {
      const plan = this.#area.value;
      const timer = this.#timer;
      const answer = await ask("/plans/check", { plan, textOnly: true }).catch(() => undefined);
      if (answer?.faults.length && timer === this.#timer) this.#editor.show(answer.faults);
    }, TYPING_PAUSE_MS);
  }

  #keepDraft() {
    if (!this.#key) return;
    const edited = this.#area.value !== this.#original.text;
    const wasEdited = Boolean(draftOf(this.#key));
    if (!edited) this.#revision = this.#original.revision;
    setDraft(this.#key, edited ? { name: this.#name.value, text: this.#area.value, revision: this.#revision } : undefined);
    enable(this.#discard, edited);
    const where = this.#original.revision && !edited ? "Saved in" : `${edited ? "Edited, and not saved. " : ""}Save puts it into`;
    setText(this.#state, `${where} ${this.#own.folder}`);
    if (edited !== wasEdited) this.#list();
  }

  #fileName() {
    const typed = this.#name.value.trim();
    return !typed || /\.ya?ml$/i.test(typed) ? typed : `${typed}.yaml`;
  }

  async #save() {
    const [from, name, text] = [this.#key, this.#fileName(), this.#area.value];
    if (!name) {
      notify("✕ Give the plan a file name.", true);
      return this.#name.focus();
    }
    const key = OWN + name;
    if (key !== from && draftOf(key)) return notify(`✕ ${name} has other edits that are not saved. Choose another name.`, true);
    const saved = await attempt("/plans/save", { name, text, revision: key === from ? this.#revision : "" });
    if (!saved) return;
    notify(`${name} is saved.`);
    // What was typed while the save was under way stays as an edit of the saved plan.
    const latest = draftOf(from)?.text ?? text;
    setDraft(from);
    if (latest !== text) setDraft(key, { name, text: latest, revision: saved.revision });
    this.#own.names = [...new Set([...this.#own.names, name])].sort();
    if (this.#key !== from) return this.#list();
    this.#original = { name, text, revision: saved.revision };
    this.#revision = saved.revision;
    this.#name.value = name;
    this.#adopt(key);
  }

  async #discardEdits() {
    setDraft(this.#key);
    this.#area.focus();
    await this.refresh();
  }

  async #upload() {
    const file = field("plan-file").files?.[0];
    if (!file) return;
    const text = await file.text();
    field("plan-file").value = "";
    let key = UPLOADED + file.name;
    for (let copy = 2; draftOf(key); copy++) key = `${UPLOADED}${file.name} (${copy})`;
    setDraft(key, { name: file.name, text, revision: "" });
    this.#list();
    await this.#open(key);
  }

  #download() {
    const href = URL.createObjectURL(new Blob([this.#area.value], { type: "application/yaml" }));
    make("a", { href, download: this.#fileName() || "plan.yaml" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000);
  }
}
