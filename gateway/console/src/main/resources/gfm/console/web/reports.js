// Lists the stored test reports, each as a link that opens it.
import { PREFIX, attempt } from "./api.js";
import { byId, make } from "./dom.js";
import { localTime } from "./units.js";

const NAME = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z(?:_\d+)?(-SIMULATED)?-(.*)-(passed|failed)\.html$/;

export async function listReports() {
  /** @type {string[] | undefined} */
  const names = await attempt("/reports");
  if (names) byId("reports").replaceChildren(...(names.length ? names.map(row) : [make("li", { className: "hint" }, "None yet")]));
}

/** @param {string} name */
function row(name) {
  const link = make("a", { href: `${PREFIX}/reports/file?${new URLSearchParams({ name })}`, target: "_blank" }, name);
  const parts = NAME.exec(name);
  if (!parts) return make("li", {}, link);
  const [, year, month, day, hour, minute, second, simulated, plan, verdict] = parts;
  link.textContent = `${localTime(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`)} ${plan.replaceAll("-", " ")}`;
  return make(
    "li",
    {},
    make("div", { className: "grow" }, link, make("div", { className: "hint" }, name)),
    ...(simulated ? [make("span", { className: "badge" }, "Simulated")] : []),
    make("span", { className: verdict === "passed" ? "" : "refused" }, verdict === "passed" ? "✓ Passed" : "✕ Failed"),
  );
}
