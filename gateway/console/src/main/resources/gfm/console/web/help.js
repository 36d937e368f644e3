// The troubleshooting page, which the daemon serves so that it is there without the internet.
import { attempt } from "./api.js";
import { byId, make } from "./dom.js";
import { anchorOf, parseMarkdown } from "./markdown.js";
/** @import { Part } from "./markdown.js" */
/** @import { Page } from "./types.js" */

/**
 * @param {string} alarmId such as trip.over-current
 * @param {string} [text]
 */
export const helpLink = (alarmId, text = "What to do") => make("a", { href: `#help/${alarmId}` }, text);

/** @returns {Page} */
export function help() {
  const box = byId("help");
  return {
    async open() {
      if (!box.children.length) {
        const answer = await attempt("/troubleshooting");
        if (answer) box.replaceChildren(...parseMarkdown(answer.markdown || "This build has no troubleshooting page.").map(render));
      }
      const heading = document.getElementById(`help-${anchorOf(location.hash.slice("#help/".length))}`);
      heading?.focus({ preventScroll: true });
      heading?.scrollIntoView();
    },
  };
}

/**
 * @param {Part} part
 * @returns {HTMLElement | string}
 */
function render(part) {
  if (typeof part === "string") return part;
  const { tag, anchor, children } = part;
  if (tag === "a") return make("a", { href: `#help/${anchor}` }, ...children.map(render));
  return make(tag, anchor ? { id: `help-${anchor}`, tabIndex: -1 } : {}, ...children.map(render));
}
