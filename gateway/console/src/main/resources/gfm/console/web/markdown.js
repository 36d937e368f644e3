// Reads the little Markdown that the troubleshooting page uses into a tree. Whatever else it holds stays text.

/** @typedef {{tag: keyof HTMLElementTagNameMap, children: Part[], anchor?: string}} Tag A heading has an anchor, and a link leads to one. */
/** @typedef {Tag | string} Part */

const ITEM = /^(?:-|\d+\.) /;

/**
 * A heading's anchor, as GitHub makes it.
 * @param {string} heading
 */
export const anchorOf = (heading) => heading.toLowerCase().replace(/[^\w\- ]/g, "").replaceAll(" ", "-");

/**
 * @param {string} markdown
 * @returns {Tag[]}
 */
export const parseMarkdown = (markdown) => (markdown.replaceAll("\r", "").match(/^```[^]*?^```|^#+ .*|^.+(?:\n(?!#+ |```).+)*/gm) ?? []).map(block);

/**
 * @param {string} text
 * @returns {Tag}
 */
function block(text) {
  const lines = text.split("\n");
  const [, hashes, heading] = /^(#+) (.*)/.exec(text) ?? [];
  if (hashes) return { tag: hashes.length > 2 ? "h3" : "h2", children: inline(heading), anchor: anchorOf(heading) };
  if (text.startsWith("```")) return { tag: "pre", children: [lines.slice(1, -1).join("\n")] };
  if (text.startsWith("|")) {
    const cells = (/** @type {string} */ line, /** @type {number} */ row) => line.split("|").slice(1, -1).map((cell) => holding(row ? "td" : "th", cell));
    return { tag: "table", children: lines.toSpliced(1, 1).map((line, row) => ({ tag: "tr", children: cells(line, row) })) };
  }
  if (!ITEM.test(text)) return holding("p", text);
  return { tag: text.startsWith("-") ? "ul" : "ol", children: text.split(new RegExp(ITEM, "m")).slice(1).map((item) => holding("li", item)) };
}

/**
 * @param {Tag["tag"]} tag
 * @param {string} text
 * @returns {Tag}
 */
const holding = (tag, text) => ({ tag, children: inline(text.trim().replace(/\s*\n\s*/g, " ")) });

/**
 * A link to another page of the manual becomes that page's name, since the daemon has only this one.
 * @param {string} text
 * @returns {Part[]}
 */
function inline(text) {
  return text.split(/(`[^`]+`|\*\*.+?\*\*|\[[^\]]+\]\([^)]+\))/).flatMap((piece, index) => {
    if (index % 2 === 0) return piece ? [piece] : [];
    if (piece.startsWith("`")) return [{ tag: "code", children: [piece.slice(1, -1)] }];
    if (piece.startsWith("*")) return [{ tag: "strong", children: inline(piece.slice(2, -2)) }];
    const [label, target] = piece.slice(1, -1).split("](");
    const [page, anchor] = target.split("#");
    return page ? [...inline(label), ` (${page.includes(":") ? page : `docs/${page}`})`] : [{ tag: "a", children: inline(label), anchor }];
  });
}
