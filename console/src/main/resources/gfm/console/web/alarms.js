// The alarms that are active or have yet to be acknowledged.
import { button, enable } from "./access.js";
import { attempt } from "./api.js";
import { byId, make } from "./dom.js";
import { localTime } from "./units.js";
/** @import { Alarm, Page } from "./types.js" */

/** @returns {Page} */
export function alarms() {
  let drawn = "";
  byId("acknowledge-all").onclick = () => attempt("/acknowledge", {});
  return {
    update({ status }) {
      // Redraw only after a change, because redrawing removes the keyboard focus from a button.
      if (drawn === JSON.stringify(status.alarms)) return;
      drawn = JSON.stringify(status.alarms);
      enable(byId("acknowledge-all"), status.alarms.some((alarm) => !alarm.acknowledged));
      const rows = [...status.alarms].sort((a, b) => b.severity - a.severity).map(row);
      byId("alarms").replaceChildren(...(rows.length ? rows : [make("li", { className: "hint" }, "None")]));
    },
  };
}

/** @param {Alarm} alarm */
function row(alarm) {
  const [kind, sign] = !alarm.active ? ["cleared", "○ Cleared"] : /^trip/i.test(alarm.id) ? ["trip", "■ Trip"] : ["", "▲ Warning"];
  return make(
    "li",
    {},
    make("span", { className: `sign ${kind}` }, sign),
    make("span", { className: "grow" }, alarm.message, " ", make("span", { className: "hint" }, localTime(alarm.raised))),
    alarm.acknowledged ? make("span", { className: "hint" }, "Acknowledged") : button("operator", "Acknowledge", () => attempt("/acknowledge", { alarm: alarm.id })),
  );
}
