// The header of every page: the state, the trip button, and a warning when the data is stale.
import { isSilenced, isWaiting } from "./alarms.js";
import { attempt } from "./api.js";
import { byId, setText } from "./dom.js";
import { shown } from "./units.js";
/** @import { Catalogue, Page } from "./types.js" */

/**
 * @param {string} state
 * @param {string} staleWarning why the values cannot be trusted; empty if they can
 */
function showState(state, staleWarning) {
  byId("state").dataset.state = state;
  setText(byId("state"), { Tripped: "■ Tripped", Unknown: "? Unknown" }[state] ?? state);
  setText(byId("banner"), staleWarning);
  byId("banner").hidden = !staleWarning;
  document.body.classList.toggle("stale", Boolean(staleWarning));
}

export function showLost() {
  showState("Unknown", "▲ No connection to the gateway. The converter may still be running, and what is shown is old. Reconnecting…");
  setText(byId("strip-values"), "");
  setText(byId("waiting"), "");
}

export const showLoggedOut = () => showState("Unknown", "");

/**
 * @param {Catalogue} catalogue
 * @returns {Page}
 */
export function header(catalogue) {
  setText(byId("stand-name"), catalogue.name);
  byId("stand-name").title = `gfm-gateway ${catalogue.version}`;
  byId("virtual-badge").hidden = !catalogue.virtual;
  byId("trip").onclick = () => attempt("/trip", {});
  addEventListener("keydown", (event) => {
    // With Alt, a Mac or a keyboard without Latin letters gives another character, so the key's place counts there.
    const isT = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === "t" : event.code === "KeyT";
    if (!isT || !event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (!event.repeat) byId("trip").click();
  });
  byId("skip").onclick = () => document.querySelector("main")?.focus();
  return {
    update({ status }) {
      showState(status.state, status.dataGood ? "" : "▲ Stale data: no fresh measurements are coming from the inverter.");
      document.title = `${status.state} · ${catalogue.name}`;
      const values = ["P", "Q", "V"].map((name) => `${name} ${shown(catalogue, `Telemetry.${name}`, status.signals[`Telemetry.${name}`])}`);
      setText(byId("strip-values"), values.join("    "));
      setText(byId("waiting"), status.waitingFor && `Waiting for ${status.waitingFor}`);
      setText(byId("lock"), status.lock && `Control is held by ${status.lock}`);
      const waiting = status.alarms.filter(isWaiting).length;
      const silenced = status.alarms.filter(isSilenced).length;
      const active = status.alarms.length - silenced;
      byId("alarm-count").hidden = !status.alarms.length;
      byId("alarm-count").classList.toggle("silent", !active);
      setText(byId("alarm-count"), waiting ? `▲ ${waiting} to acknowledge` : active ? `▲ ${active} active` : `◇ ${silenced} silenced`);
    },
  };
}
