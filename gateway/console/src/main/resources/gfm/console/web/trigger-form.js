// The scope's trigger settings.
import { reasonOf } from "./api.js";
import { parseDecimal } from "./decimal.js";
import { byId, field, make, onSubmit, setText } from "./dom.js";
import { axesOf, codeName, nameOf } from "./signals.js";
import { scaleOf } from "./units.js";
/** @import { Condition } from "./trigger.js" */
/** @import { Catalogue } from "./types.js" */

const SLOPES = { level: { Above: 1, Below: -1 }, edge: { Rising: 1, Falling: -1, "Either way": 0 } };
/** In the last digit that the console shows of the signal: 0.005 pu of power. */
const HYSTERESIS_DIGITS = 5;

/**
 * @param {Catalogue} catalogue
 * @param {(condition: Condition | undefined) => void} arm called on every change; without a condition if there is none, or it is faulty
 */
export function triggerForm(catalogue, arm) {
  const [kind, signal, level] = ["kind", "signal", "level"].map((name) => field(`trigger-${name}`));
  signal.append(...axesOf(catalogue).flatMap(({ paths }) => paths.map((value) => make("option", { value }, `${nameOf(value)} (${codeName(value)})`))));
  let scale = scaleOf(catalogue, signal.value);

  /** @returns {Condition | undefined} */
  function read() {
    if (kind.value === "trip" || kind.value === "setpoint") return { kind: kind.value };
    if (kind.value !== "level" && kind.value !== "edge") return undefined;
    const hysteresis = (HYSTERESIS_DIGITS * 10 ** -scaleOf(catalogue, signal.value, false).digits) / scaleOf(catalogue, signal.value, false).factor;
    return { kind: kind.value, path: signal.value, level: parseDecimal("Level", level.value) / scale.factor, slope: Number(field("trigger-slope").value), hysteresis };
  }

  function apply() {
    scale = scaleOf(catalogue, signal.value);
    setText(byId("trigger-unit"), scale.unit);
    byId("trigger-threshold").hidden = !(kind.value in SLOPES);
    byId("trigger-arming").hidden = !kind.value;
    let condition;
    try {
      condition = read();
      setText(byId("trigger-error"), "");
    } catch (error) {
      setText(byId("trigger-error"), `✕ ${reasonOf(error)}`);
    }
    arm(condition);
  }

  kind.addEventListener("change", () => {
    const slopes = Object.entries(SLOPES[kind.value === "level" ? "level" : "edge"]);
    byId("trigger-slope").replaceChildren(...slopes.map(([label, slope]) => make("option", { value: String(slope) }, label)));
  });
  // The level stays the same quantity in the other unit, so the trigger need not be armed again.
  field("si").addEventListener("change", () => {
    const before = scale.factor;
    scale = scaleOf(catalogue, signal.value);
    setText(byId("trigger-unit"), scale.unit);
    try {
      level.value = String(+((parseDecimal("Level", level.value) * scale.factor) / before).toPrecision(7));
    } catch {
      level.value = "";
    }
  });
  byId("trigger-form").onchange = apply;
  onSubmit(byId("trigger-form"), apply);
}
