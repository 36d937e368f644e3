import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { parseMarkdown } from "../../main/resources/gfm/console/web/markdown.js";

const flatten = (part) => (typeof part === "string" ? [part] : [part, ...part.children.flatMap(flatten)]);
const sketch = (part) => (typeof part === "string" ? part : `${part.tag}(${part.children.map(sketch).join("")})`);

test("blocks and inline marks become a tree, and markup stays text", () => {
  const text = "### trip.a-b\n**Bold `x`** <b>\nmore\n\n- [one](#tripa-b)\n  wrapped\n- [two](gains.md#gate)\n\n| A |\n|---|\n| `*` |\n\n```sh\n# not a heading\n\nend\n```";
  assert.deepEqual(parseMarkdown(text).map(sketch), ["h3(trip.a-b)", "p(strong(Bold code(x)) <b> more)", "ul(li(a(one) wrapped)li(two (docs/gains.md)))", "table(tr(th(A))tr(td(code(*))))", "pre(# not a heading\n\nend)"]);
});

test("the troubleshooting page uses only what is understood, and its links lead to its headings", () => {
  const parts = parseMarkdown(readFileSync(new URL("../../../../../docs/troubleshooting.md", import.meta.url), "utf8")).flatMap(flatten);
  assert.deepEqual(parts.filter((part) => typeof part === "string" && /\*\*|`|\]\(|^#+ |\|-/.test(part)), []);
  const anchors = parts.filter((part) => /^h\d/.test(part.tag)).map((part) => part.anchor);
  assert.ok(anchors.includes("tripover-current"));
  assert.deepEqual(parts.filter((part) => part.tag === "a" && !anchors.includes(part.anchor)), []);
});
