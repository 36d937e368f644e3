// The commissioning page: identification, test plans and their reports.
import { button, enable } from "./access.js";
import { PREFIX, ask, attempt, notify } from "./api.js";
import { byId, field, make, onConfirmed, setPairs, setText } from "./dom.js";
import { fixed } from "./units.js";
/** @import { Job, Model, Page, Preview } from "./types.js" */

const POLL_MS = 500;

/** @returns {Page} */
export function commissioning() {
  /**
   * The id of the job that this page started, or 0. No other job is polled, because polling would stop the daemon from
   * cancelling an abandoned job.
   */
  let polledJobId = 0;
  let polledAt = 0;

  /** @param {Job | undefined} job */
  function follow(job) {
    if (!job) return;
    polledJobId = job.running ? job.id : 0;
    showJob(job);
    if (!job.running) listReports();
  }

  onConfirmed(byId("identify"), async () => follow(await attempt("/identify", { start: field("identify-start").checked, apply: field("identify-apply").checked })));
  onConfirmed(byId("identify-line"), async () => follow(await attempt("/identify", { lineOnly: true })));
  onConfirmed(byId("run-plan"), async () => follow(await attempt("/test", { plan: field("plan-text").value })));
  byId("cancel-job").onclick = () => attempt("/job/cancel", {});
  byId("plan-file").onchange = async () => (field("plan-text").value = (await field("plan-file").files?.[0]?.text()) ?? "");
  listPlans();
  return {
    open: listReports,
    // Poll when a stream frame arrives, because a browser throttles the timers of a hidden tab.
    async update({ status }) {
      enable(byId("cancel-job"), Boolean(status.lock));
      if (!polledJobId || performance.now() - polledAt < POLL_MS) return;
      polledAt = performance.now();
      /** @type {Job | undefined} */
      const job = await ask("/job").catch(() => undefined);
      if (job?.id === polledJobId) follow(job);
      else if (job) polledJobId = 0;
    },
  };
}

async function listPlans() {
  /** @type {Record<string, string>} */
  const plans = (await attempt("/plans")) ?? {};
  byId("plan").append(...Object.keys(plans).map((path) => make("option", { value: path }, path.replace(/^plans\/|\.yaml$/g, ""))));
  const show = () => (field("plan-text").value = plans[field("plan").value] ?? "");
  byId("plan").onchange = show;
  show();
}

async function listReports() {
  /** @type {string[]} */
  const names = (await attempt("/reports")) ?? [];
  const rows = names.map((name) => make("li", {}, make("a", { href: `${PREFIX}/reports/file?${new URLSearchParams({ name })}`, target: "_blank" }, name)));
  byId("reports").replaceChildren(...(rows.length ? rows : [make("li", { className: "hint" }, "None yet")]));
}

/** @param {Job} job */
function showJob({ kind, running, progress, result, error }) {
  setText(byId("job-title"), `${kind}: ${running ? "running" : "ended"}`);
  setText(byId("job-progress"), progress.join("\n"));
  byId("job-progress").scrollTop = byId("job-progress").scrollHeight;
  const verdict = (/** @type {boolean} */ good, /** @type {string} */ text) => make("p", { className: good ? "" : "refused" }, `${good ? "✓" : "✕"} ${text}`);
  if (!result) byId("job-result").replaceChildren(error && verdict(false, error));
  else if ("passed" in result) byId("job-result").replaceChildren(verdict(result.passed, `${result.checks - result.failed} of ${result.checks} checks passed. ${result.ending}`));
  else byId("job-result").replaceChildren(...("findings" in result ? measured(result) : identifiedLine(result)));
}

/** @param {Model & {applied: boolean, design: ?Preview, designFailure: string}} model */
function measured({ findings, standFile, applied, design, designFailure }) {
  const predicted = design?.accepted
    ? `Predicted with gains for this model: ${fixed(design.overshootPercent, 1, "%")} overshoot, settled in ${fixed(design.settlingSeconds, 2, "s")}. ${design.cautions.join(" ")}`
    : `✕ ${design?.refusal ?? designFailure}`;
  const apply = async () => (await attempt("/model/apply", {}))?.cautions.length === 0 && notify("The model and its gains are in force.");
  return [
    setPairs(make("dl"), Object.entries(findings)),
    make("p", { className: design?.accepted ? "" : "refused" }, predicted),
    make("pre", { title: "For the stand file" }, standFile),
    applied ? make("p", {}, "✓ The model and its gains are in force. The tuning page shows them.") : button("engineer", "Apply the model", apply),
  ];
}

/** @param {Record<string, number>} line */
function identifiedLine(line) {
  const within = (/** @type {string} */ name) => `${fixed(line[`${name}Pu`], 4)} ± ${fixed(line[`${name}UncertaintyPu`], 4, "pu")}`;
  const design = { "Design.Resistance": line.resistancePu, "Design.Reactance": line.reactancePu };
  return [
    setPairs(make("dl"), [
      ["Resistance", within("resistance")],
      ["Reactance", within("reactance")],
      ["Grid voltage", within("gridVoltage")],
      ["Short-circuit ratio", fixed(line.shortCircuitRatio, 2)],
      ["Loop delay", `${fixed(1e3 * line.delaySeconds, 1)} ± ${fixed(1e3 * line.delayUncertaintySeconds, 1, "ms")}`],
    ]),
    button("engineer", "Redesign for this line", async () => (await attempt("/design", design)) && notify("The new gains are in force.")),
  ];
}
