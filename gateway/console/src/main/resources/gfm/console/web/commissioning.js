// The commissioning page: identification, test plans and their reports, the probe and the grid simulator.
import { button, enable } from "./access.js";
import { ask, attempt, notify } from "./api.js";
import { byId, field, make, onConfirmed, setPairs, setText } from "./dom.js";
import { gridSimulatorCard } from "./grid-simulator.js";
import { Plans } from "./plans.js";
import { probeCard } from "./probe.js";
import { listReports } from "./reports.js";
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
  const plans = new Plans();
  /** @type {ReturnType<typeof gridSimulatorCard> | undefined} */
  let grid;
  byId("page-commissioning").append(probeCard());

  /** @param {Job | undefined} job */
  function follow(job) {
    if (!job) return;
    polledJobId = job.running ? job.id : 0;
    showJob(job);
    if (!job.running) listReports();
    byId("job-progress").scrollTop = byId("job-progress").scrollHeight;
    if ("invalid" in job && job.invalid && job.kind === "Test plan") plans.check();
  }

  onConfirmed(byId("identify"), async () => follow(await attempt("/identify", { start: field("identify-start").checked, apply: field("identify-apply").checked })));
  onConfirmed(byId("identify-line"), async () => follow(await attempt("/identify", { lineOnly: true })));
  onConfirmed(byId("run-plan"), async () => {
    // No check comes first: the daemon makes its own, and a stop given meanwhile would not end the plan.
    const job = await attempt("/test", { plan: field("plan-text").value });
    if (!job) return plans.check();
    follow(job);
    byId("job-title").scrollIntoView({ block: "nearest" });
  });
  byId("cancel-job").onclick = () => attempt("/job/cancel", {});
  return {
    async open() {
      listReports();
      plans.refresh();
      const catalogue = !grid && (await attempt("/catalogue"));
      if (catalogue) byId("page-commissioning").append((grid ??= gridSimulatorCard(catalogue)).element);
    },
    // Poll when a stream frame arrives, because a browser throttles the timers of a hidden tab.
    async update({ status }, visible) {
      if (visible) grid?.update(status.grid);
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

/** @param {Job} job */
function showJob({ kind, running, progress, result, error }) {
  setText(byId("job-title"), `${kind}: ${running ? "running" : "ended"}`);
  setText(byId("job-progress"), progress.join("\n"));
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
