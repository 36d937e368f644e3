// Named sets of gains.
import { button } from "./access.js";
import { attempt } from "./api.js";
import { byId, make, onConfirmed, onSubmit } from "./dom.js";
import { localTime } from "./units.js";

/** Returns a function that reloads the list of sets. */
export function namedSets() {
  /**
   * @param {string} action
   * @param {string} name
   */
  const act = async (action, name) => (await attempt(`/sets/${action}`, { name })) && list();

  /** @param {{name: string, user: string, time: string}} set */
  function row({ name, user, time }) {
    const buttons = ["Load", "Delete"].map((label) => {
      const control = Object.assign(button("engineer", label), { className: "quiet" });
      onConfirmed(control, () => act(label.toLowerCase(), name));
      return control;
    });
    return make("li", {}, make("span", { className: "grow", title: `${user}, ${localTime(time)}` }, name), ...buttons);
  }

  async function list() {
    const rows = ((await attempt("/sets")) ?? []).map(row);
    byId("sets").replaceChildren(...(rows.length ? rows : [make("li", { className: "hint" }, "Save the gains in force to return to them later.")]));
  }

  const form = /** @type {HTMLFormElement} */ (byId("save-set"));
  onSubmit(form, ({ name }) => act("save", name).then(() => form.reset()));
  return list;
}
