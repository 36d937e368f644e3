// The tuning page: edit, see the gate's verdict, apply, and watch the trial.
import { enable } from "./access.js";
import { analysis } from "./analysis.js";
import { ask, attempt, reasonOf } from "./api.js";
import { byId, onConfirmed, onSubmit, setText } from "./dom.js";
import { measuredModel } from "./frequency.js";
import { namedSets } from "./sets.js";
import { stepper } from "./stepper.js";
import { trend } from "./trend.js";
import { TuningFields } from "./tuning-fields.js";
import { fixed } from "./units.js";
/** @import { Stream } from "./stream.js" */
/** @import { Catalogue, Page, Parameters, Preview, Status } from "./types.js" */

const DEBOUNCE_MS = 250;
const TREND_SECONDS = 15;

/**
 * @param {Catalogue} catalogue
 * @param {Stream} stream
 * @returns {Page}
 */
export function tuning(catalogue, stream) {
  const form = /** @type {HTMLFormElement} */ (byId("tuning-form"));
  const fields = new TuningFields(catalogue, byId("tuning-fields"));
  const draw = analysis();
  const showModel = measuredModel();
  const listSets = namedSets();
  const showStepper = stepper(catalogue, byId("tuning-stepper"));
  const showTrend = trend(catalogue, stream, { box: byId("tuning-trend"), seconds: TREND_SECONDS, reactive: false });
  /** @type {Parameters} */
  let inForce = {};
  let gainsShown = "";
  let timer = 0;
  let latestRequest = 0;

  const mode = () => String(new FormData(form).get("mode"));

  async function preview() {
    const thisRequest = ++latestRequest;
    // Request both previews together, so that both predicted steps start from the same setpoint.
    const current = ask("/preview", {}).catch(() => undefined);
    /** @type {Preview | undefined} */
    let proposed;
    let verdict = ["", "Change a value to see its effect before it is applied."];
    try {
      if (fields.isEdited()) proposed = await ask(`/preview?redesign=${mode() === "design"}`, fields.edits());
    } catch (error) {
      verdict = ["refused", `✕ ${reasonOf(error)}`];
    }
    const pair = [await current, proposed];
    if (thisRequest !== latestRequest) return;
    const [className, textContent] = proposed ? verdictOf(proposed) : verdict;
    Object.assign(byId("verdict"), { className, textContent });
    enable(byId("apply"), Boolean(proposed?.accepted));
    draw(pair[0], pair[1]);
  }

  function discard() {
    fields.reset(mode(), inForce);
    preview();
  }

  form.addEventListener("input", (event) => {
    // Disable Apply until the gate has checked the edited values.
    enable(byId("apply"), false);
    latestRequest++;
    clearTimeout(timer);
    if (/** @type {HTMLInputElement} */ (event.target).name === "mode") discard();
    else timer = setTimeout(preview, DEBOUNCE_MS);
  });
  onSubmit(form, async () => (await attempt(mode() === "design" ? "/design" : "/parameters", fields.edits())) && discard());
  byId("discard").onclick = discard;
  onConfirmed(byId("discard-model"), () => attempt("/model/discard", {}));
  byId("revert").onclick = () => attempt("/revert", {});

  return {
    open: listSets,
    update(frame, visible) {
      if (!visible) return;
      const { status } = frame;
      showStepper(frame);
      showTrend(status);
      showTrial(catalogue, status);
      setText(byId("ask-in-force"), `In force: ${status.ask}`);
      inForce = status.parameters;
      const gains = JSON.stringify(Object.entries(inForce).filter(([path]) => !path.startsWith("Setpoints.")));
      if (gains === gainsShown) return;
      gainsShown = gains;
      attempt("/model").then((models) => showModel(models?.inForce ?? null));
      // If another user changes the gains, keep the values that this user is editing.
      if (fields.isEdited()) preview();
      else discard();
    },
  };
}

/** @param {Preview} preview */
function verdictOf({ accepted, refusal, cautions, ask: design }) {
  if (!accepted) return ["refused", `✕ The gate refuses this. ${refusal}`];
  const accepts = `The gate accepts this. ${design}.`;
  return cautions.length ? ["caution", `▲ ${accepts} ${cautions.join(" ")}`] : ["", `✓ ${accepts}`];
}

/**
 * @param {Catalogue} catalogue
 * @param {Status} status
 */
function showTrial(catalogue, { onTrial, trialSecondsLeft, state }) {
  byId("trial").hidden = !onTrial;
  const left = state === "Running" ? `for ${fixed(trialSecondsLeft, 0, "s")} more` : "until the converter has run with them";
  setText(byId("trial-text"), `On trial ${left}. They are rolled back if the converter swings.`);
  Object.assign(byId("trial-progress"), { max: catalogue.trialSeconds || 1, value: catalogue.trialSeconds - trialSecondsLeft });
}
