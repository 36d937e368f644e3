// The alarms that are active, unacknowledged, shelved or disabled.
import { button, enable, requiringRole } from "./access.js";
import { attempt } from "./api.js";
import { byId, make } from "./dom.js";
import { localTime } from "./units.js";
/** @import { Alarm, Page } from "./types.js" */

/** @param {Alarm} alarm */
export const isSilenced = (alarm) => !alarm.enabled || alarm.shelving !== "unshelved";

/** @param {Alarm} alarm */
export const isWaiting = (alarm) => !alarm.acknowledged && !isSilenced(alarm);

/** @returns {Page} */
export function alarms() {
  /** Only a changed row is redrawn, since that loses its focus and a half-typed comment. */
  let rows = /** @type {Map<string, HTMLElement>} */ (new Map());
  let drawn = "";
  byId("acknowledge-all").onclick = () => attempt("/acknowledge", {});
  return {
    update({ status }) {
      if (drawn === JSON.stringify(status.alarms)) return;
      drawn = JSON.stringify(status.alarms);
      enable(byId("acknowledge-all"), status.alarms.some(isWaiting));
      const sorted = [...status.alarms].sort((a, b) => Number(isSilenced(a)) - Number(isSilenced(b)) || b.severity - a.severity);
      rows = new Map(sorted.map((alarm) => [JSON.stringify(alarm), rows.get(JSON.stringify(alarm)) ?? row(alarm)]));
      byId("alarms").replaceChildren(...(rows.size ? rows.values() : [make("li", { className: "hint" }, "None")]));
    },
  };
}

/** @param {Alarm} alarm */
function row(alarm) {
  const [kind, sign] = signOf(alarm);
  const notes = [
    alarm.active || !alarm.acknowledged ? localTime(alarm.raised) : "",
    isSilenced(alarm) && alarm.active ? "Active" : "",
    alarm.shelving === "one-shot" ? "Until it clears" : alarm.shelvedUntil && `Until ${localTime(alarm.shelvedUntil)}`,
    alarm.active && alarm.acknowledged && (alarm.confirmed ? "Confirmed" : "Acknowledged"),
    alarm.comment && `“${alarm.comment}”`,
  ];
  return make(
    "li",
    {},
    make("span", { className: `sign ${kind}` }, sign),
    make("span", { className: "grow" }, alarm.message, " ", make("span", { className: "hint" }, notes.filter(Boolean).join(" · "))),
    isWaiting(alarm) ? button("operator", "Acknowledge", () => attempt("/acknowledge", { alarm: alarm.id })) : "",
    actions(alarm),
  );
}

/** @param {Alarm} alarm */
function signOf(alarm) {
  if (isSilenced(alarm)) return ["cleared", alarm.enabled ? "◇ Shelved" : "◇ Disabled"];
  if (!alarm.active) return ["cleared", "○ Cleared"];
  return alarm.id.startsWith("trip.") ? ["trip", "■ Trip"] : ["", "▲ Warning"];
}

/** @param {Alarm} alarm */
function actions(alarm) {
  const comment = make("input", { placeholder: "Comment", ariaLabel: "Comment" });
  const act = (/** @type {string} */ role, /** @type {string} */ label, /** @type {string} */ action, more = {}) =>
    button(role, label, () => attempt(`/alarms/${action}`, { alarm: alarm.id, comment: comment.value, ...more }));
  const shelving =
    alarm.shelving === "unshelved"
      ? [act("operator", "Shelve for 1 h", "shelve", { seconds: 3600 }), act("operator", "Shelve until it clears", "shelve-once")]
      : [act("operator", "Unshelve", "unshelve")];
  const buttons = alarm.enabled
    ? [act("operator", "Add comment", "comment"), alarm.confirmed ? "" : act("operator", "Confirm", "confirm"), ...shelving, act("engineer", "Disable", "disable")]
    : [act("engineer", "Enable", "enable")];
  return make("details", {}, make("summary", {}, "More"), make("div", {}, requiringRole("operator", comment), ...buttons));
}
