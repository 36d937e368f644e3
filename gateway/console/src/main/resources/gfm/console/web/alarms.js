// The alarms that are active, unacknowledged, shelved or disabled.
import { button, enable, requiringRole } from "./access.js";
import { attempt } from "./api.js";
import { byId, make, onConfirmed, setText } from "./dom.js";
import { helpLink } from "./help.js";
import { localTime } from "./units.js";
/** @import { Alarm, Page } from "./types.js" */

const SHELVING_SECONDS = { "until it clears": 0, "for 15 min": 900, "for 1 h": 3600, "for 8 h": 28_800 };

/** @param {Alarm} alarm */
export const isSilenced = (alarm) => !alarm.enabled || alarm.shelving !== "unshelved";

/** @param {Alarm} alarm */
export const isWaiting = (alarm) => !alarm.acknowledged && !isSilenced(alarm);

/** @returns {Page} */
export function alarms() {
  const list = byId("alarms");
  /** A row is changed in place, so that it keeps its focus, its open actions and a half-typed comment. */
  let rows = /** @type {Map<string, ReturnType<typeof row>>} */ (new Map());
  let drawn = "";
  byId("acknowledge-all").onclick = () => attempt("/acknowledge", {});
  return {
    update({ status }) {
      if (drawn === JSON.stringify(status.alarms)) return;
      drawn = JSON.stringify(status.alarms);
      enable(byId("acknowledge-all"), status.alarms.some(isWaiting));
      byId("no-alarms").hidden = status.alarms.length > 0;
      const focused = [...list.querySelectorAll(":focus")].find((control) => control instanceof HTMLElement);
      const sorted = status.alarms.toSorted((a, b) => Number(isSilenced(a)) - Number(isSilenced(b)) || b.severity - a.severity);
      rows = new Map(sorted.map(({ id }) => [id, rows.get(id) ?? row(id)]));
      sorted.forEach((alarm) => rows.get(alarm.id)?.show(alarm));
      const items = [...rows.values()].map(({ item }) => item);
      if (items.length !== list.children.length || items.some((item, index) => item !== list.children[index])) list.replaceChildren(...items);
      if (!focused) return;
      // If the control has gone, the focus goes to the nearest thing that is left.
      const candidates = [focused, focused.closest("li")?.querySelector("[aria-expanded]"), byId("alarms-card")];
      candidates.filter((each) => each instanceof HTMLElement).find((each) => each.offsetParent && !each.matches(":disabled"))?.focus();
    },
  };
}

/** @param {string} id */
function row(id) {
  const [sign, message, notes] = [make("span"), make("span"), make("span")];
  const acknowledge = button("operator", "Acknowledge", () => attempt("/acknowledge", { alarm: id }));
  const { panel, showActions } = actions(id);
  const more = make("button", { ariaExpanded: "false", className: "quiet" }, "More");
  more.onclick = () => {
    panel.hidden = !panel.hidden;
    more.ariaExpanded = String(!panel.hidden);
  };
  const text = make("div", { className: "grow" }, message, make("div", { className: "hint" }, notes, helpLink(id)));
  return {
    item: make("li", {}, sign, text, make("div", { className: "buttons" }, acknowledge, more), panel),
    show(/** @type {Alarm} */ alarm) {
      const [kind, label] = signOf(alarm);
      Object.assign(sign, { className: `sign ${kind}`, textContent: label });
      setText(message, alarm.message);
      setText(notes, notesOf(alarm).map((note) => `${note} · `).join(""));
      acknowledge.hidden = !isWaiting(alarm);
      showActions(alarm);
    },
  };
}

/** @param {Alarm} alarm */
function notesOf(alarm) {
  return [
    alarm.active || !alarm.acknowledged ? localTime(alarm.raised) : "",
    isSilenced(alarm) && alarm.active ? "Still active" : "",
    alarm.shelving === "one-shot" ? "Shelved until it clears" : alarm.shelvedUntil && `Shelved until ${localTime(alarm.shelvedUntil)}`,
    alarm.active && alarm.acknowledged && (alarm.confirmed ? "Confirmed" : "Acknowledged"),
    alarm.comment && `“${alarm.comment}”`,
  ].filter(Boolean);
}

/** @param {Alarm} alarm */
function signOf(alarm) {
  if (isSilenced(alarm)) return ["cleared", alarm.enabled ? "◇ Shelved" : "◇ Disabled"];
  if (!alarm.active) return ["cleared", "○ Cleared"];
  return alarm.id.startsWith("trip.") ? ["trip", "■ Trip"] : ["", "▲ Warning"];
}

/** @param {string} id */
function actions(id) {
  const comment = make("input", { placeholder: "Comment, also for the actions below", ariaLabel: "Comment" });
  const act = async (/** @type {string} */ action, more = {}) => (await attempt(`/alarms/${action}`, { alarm: id, comment: comment.value, ...more })) && (comment.value = "");
  const duration = make("select", { ariaLabel: "How long to shelve" }, ...Object.entries(SHELVING_SECONDS).map(([label, seconds]) => make("option", { value: String(seconds) }, label)));
  const shelve = button("operator", "Shelve", () => (Number(duration.value) ? act("shelve", { seconds: Number(duration.value) }) : act("shelve-once")));
  const shelving = make("span", { className: "inline" }, shelve, requiringRole("operator", duration));
  const [confirm, unshelve] = ["Confirm", "Unshelve"].map((label) => button("operator", label, () => act(label.toLowerCase())));
  const [turnOn, turnOff] = [button("engineer", "Enable", () => act("enable")), button("engineer", "Disable")];
  onConfirmed(turnOff, () => act("disable"));
  const form = make("form", { className: "row" }, requiringRole("operator", comment), button("operator", "Add comment"));
  form.onsubmit = (event) => {
    event.preventDefault();
    act("comment");
  };
  const hint = make("p", { className: "hint" }, "Confirm says that the cause was dealt with. A shelved or disabled alarm is silent, but its protection still acts.");
  return {
    panel: make("div", { className: "actions", hidden: true }, form, make("div", { className: "row" }, confirm, shelving, unshelve, turnOff, turnOn), hint),
    showActions(/** @type {Alarm} */ alarm) {
      const shelved = alarm.shelving !== "unshelved";
      form.hidden = turnOff.hidden = !alarm.enabled;
      turnOn.hidden = alarm.enabled;
      shelving.hidden = !alarm.enabled || shelved;
      unshelve.hidden = !alarm.enabled || !shelved;
      confirm.hidden = !alarm.enabled || alarm.confirmed;
      enable(confirm, alarm.acknowledged);
    },
  };
}
