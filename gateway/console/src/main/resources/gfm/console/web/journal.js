// The journal page, newest first.
import { enable } from "./access.js";
import { attempt } from "./api.js";
import { byId, make, onSubmit } from "./dom.js";
import { helpLink } from "./help.js";
import { localTime } from "./units.js";
/** @import { Entry, Page } from "./types.js" */

const PAGE = 100;

/** @returns {Page} */
export function journal() {
  const form = /** @type {HTMLFormElement} */ (byId("journal-filter"));
  let filter = {};
  let oldest = 0;
  let latestRequest = 0;

  /** @param {number} before zero for the newest */
  async function load(before) {
    const thisRequest = ++latestRequest;
    /** @type {Entry[]} */
    const entries = (await attempt(`/journal?${new URLSearchParams({ ...filter, before: String(before), limit: String(PAGE) })}`)) ?? [];
    if (thisRequest !== latestRequest) return;
    if (!before) byId("entries").replaceChildren();
    byId("entries").append(...entries.map(row));
    oldest = entries.at(-1)?.number ?? 0;
    enable(byId("older"), entries.length === PAGE);
  }

  onSubmit(form, (values) => {
    filter = values;
    load(0);
  });
  form.onchange = () => form.requestSubmit();
  byId("older").onclick = () => load(oldest);
  return { open: () => form.requestSubmit() };
}

/** @param {Entry} entry */
function row(entry) {
  const what = [[entry.old, entry.new].filter(Boolean).join(" → "), entry.detail].filter(Boolean).join(": ");
  const subject = entry.kind === "trip" || entry.kind === "warning" ? helpLink(`${entry.kind}.${entry.subject}`, entry.subject) : entry.subject;
  return make("tr", { className: entry.kind }, ...[localTime(entry.time), entry.kind, entry.user, subject, what].map((content) => make("td", {}, content)));
}
