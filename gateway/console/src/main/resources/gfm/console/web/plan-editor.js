// A text area with line numbers, which marks the lines that have faults and lists the faults below it.
import { make, setText } from "./dom.js";

/** @typedef {{line: number, message: string}} Fault */

/** @param {HTMLTextAreaElement} area */
export function planEditor(area) {
  const lines = make("div");
  const backdrop = make("div", { className: "plan-lines", ariaHidden: "true" }, lines);
  const frame = make("div", { className: "plan-editor" }, backdrop);
  const verdict = make("p", { id: "plan-verdict", role: "status" });
  const list = make("ul", { id: "plan-faults" });
  area.replaceWith(frame, verdict, list);
  frame.append(area);
  Object.assign(area, { wrap: "off", autocapitalize: "off" });
  area.setAttribute("aria-describedby", verdict.id);
  area.addEventListener("scroll", () => (lines.style.translate = `0 ${-area.scrollTop}px`));

  /** @param {number} line */
  function goTo(line) {
    const start = area.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start);
    area.scrollTo(0, (line - 0.5) * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 2);
  }

  /** @param {Fault} fault */
  function row({ line, message }) {
    const link = line ? [make("button", { className: "quiet", onclick: () => goTo(line) }, `Line ${line}`)] : [];
    return make("li", {}, ...link, make("span", { className: "grow" }, message));
  }

  return {
    /**
     * Numbers the lines, and shows these faults in place of the earlier ones.
     * @param {Fault[]} faults
     * @param {string} [otherwise] what to say if there are none
     */
    show(faults, otherwise = "") {
      const count = area.value.split("\n").length;
      const faulty = new Set(faults.map(({ line }) => Math.min(line, count)));
      const numbered = (/** @type {number} */ line) => make("div", { className: faulty.has(line) ? "faulty" : "" }, make("span", {}, `${faulty.has(line) ? "✕" : ""}${line}`));
      lines.replaceChildren(...Array.from({ length: count }, (_, index) => numbered(index + 1)));
      list.replaceChildren(...faults.map(row));
      area.ariaInvalid = String(faults.length > 0);
      verdict.className = faults.length ? "refused" : "";
      setText(verdict, faults.length ? `✕ The plan has ${faults.length === 1 ? "1 fault" : `${faults.length} faults`}.` : otherwise);
    },
  };
}
