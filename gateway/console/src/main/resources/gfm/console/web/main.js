// Logs in, builds the pages, and updates them from the stream for as long as the tab is open.
import { setRole } from "./access.js";
import { alarms } from "./alarms.js";
import { Refusal, ask, attempt, reasonOf } from "./api.js";
import { commissioning } from "./commissioning.js";
import { byId, onSubmit, setText } from "./dom.js";
import { header, showLoggedOut, showLost } from "./header.js";
import { help } from "./help.js";
import { journal } from "./journal.js";
import { overview } from "./overview.js";
import { Scope } from "./scope.js";
import { Stream } from "./stream.js";
import { tuning } from "./tuning.js";
/** @import { Catalogue, Frame, Page, Session } from "./types.js" */

const RETRY_MS = 1000;
const LONGEST_REST_MS = 1000;
const loginForm = /** @type {HTMLFormElement} */ (byId("login"));
let loggedIn = () => {};

/** @param {object} credentials */
async function logIn(credentials) {
  try {
    await ask("/login", credentials);
    loginForm.reset();
    setText(byId("login-error"), "");
    loggedIn();
  } catch (error) {
    setText(byId("login-error"), `✕ ${reasonOf(error)}`);
  }
}

/** @returns {Promise<Session>} */
async function awaitSession() {
  for (;;) {
    try {
      return await ask("/session");
    } catch (error) {
      if (!(error instanceof Refusal && error.status === 401)) throw error;
    }
    showLoggedOut();
    document.body.classList.remove("logged-in");
    loginForm.hidden = false;
    loginForm.querySelector("input")?.focus();
    await new Promise((resolve) => (loggedIn = () => resolve(undefined)));
  }
}

/** @param {Catalogue} catalogue */
function build(catalogue) {
  const stream = new Stream(catalogue);
  /** @type {Record<string, Page>} */
  const pages = { overview: overview(catalogue, stream), scope: new Scope(catalogue, stream), tuning: tuning(catalogue, stream), commissioning: commissioning(), journal: journal(), help: help() };
  const everywhere = [header(catalogue), alarms()];
  let shown = "";
  const route = () => {
    const [page, part] = location.hash.slice(1).split("/");
    shown = Object.hasOwn(pages, page) ? page : "overview";
    Object.keys(pages).forEach((name) => (byId(`page-${name}`).hidden = name !== shown));
    document.querySelectorAll("nav a").forEach((link) => (link.ariaCurrent = link.getAttribute("href") === `#${shown}` ? "page" : null));
    document.querySelector("main")?.scrollTo(0, 0);
    if (part === "alarms") byId("alarms-card").focus();
    pages[shown].open?.();
  };
  addEventListener("hashchange", route);
  // A link to the address that is open already changes nothing, but it should still scroll there.
  addEventListener("click", ({ target }) => target instanceof Element && target.closest("a")?.href === location.href && route());
  route();
  let resting = false;
  const update = (/** @type {Frame} */ frame) => {
    everywhere.forEach((part) => part.update?.(frame, true));
    const draws = !resting && !document.hidden;
    const began = performance.now();
    Object.entries(pages).forEach(([name, page]) => page.update?.(frame, name === shown && draws));
    if (!draws) return;
    // The page rests for as long as it took to paint. A slow phone then skips frames, and stays free for a press of Trip.
    resting = true;
    const rest = () => setTimeout(() => (resting = false), Math.min(LONGEST_REST_MS, performance.now() - began));
    requestAnimationFrame(() => setTimeout(rest));
  };
  return { catalogue: JSON.stringify(catalogue), listen: () => stream.listen(update) };
}

onSubmit(loginForm, logIn);
byId("logout").onclick = async () => (await attempt("/logout", {})) && location.reload();
if (location.hash.startsWith("#token=")) {
  const token = location.hash.slice("#token=".length);
  history.replaceState(null, "", location.pathname);
  await logIn({ token });
}

/** @type {ReturnType<typeof build> | undefined} */
let built;
for (;;) {
  try {
    const session = await awaitSession();
    const catalogue = await ask("/catalogue");
    // If the daemon restarted with different ratings or signals, the pages must be built again.
    if (built && built.catalogue !== JSON.stringify(catalogue)) location.reload();
    loginForm.hidden = true;
    document.body.classList.add("logged-in");
    setRole(session.role);
    setText(byId("who"), `${session.user} · ${session.role}`);
    built ??= build(catalogue);
    await built.listen();
  } catch (error) {
    console.warn(error);
  }
  showLost();
  await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
}
