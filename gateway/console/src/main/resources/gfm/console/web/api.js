// Requests to the daemon, and the notice that shows a command's result.
import { UnreadableNumber } from "./decimal.js";
import { byId } from "./dom.js";

export const PREFIX = "api/v1";
const TIMEOUT_MS = 30_000;
let noticeTimer = 0;

/** An error response from the daemon, as opposed to a request that got no response. */
export class Refusal extends Error {
  status = 0;
}

/**
 * A GET, or a POST if there is a body.
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function ask(path, body) {
  const post = body && { method: "POST",  body: JSON.stringify(body) };
  // With X-Requested-With, a 401 comes without the challenge that would open the browser's own login box.
  const headers = { "X-Requested-With": "console", ...(body && { "Content-Type": "application/json" }) };
  const response = await fetch(PREFIX + path, { ...post, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (response.ok) return response.json();
  const reason = (await response.json().catch(() => null))?.error ?? `The gateway answered ${response.status}.`;
  throw Object.assign(new Refusal(reason), { status: response.status });
}

/** @param {unknown} error */
export const reasonOf = (error) =>
  error instanceof Refusal || error instanceof UnreadableNumber ? error.message : "The gateway did not answer. A command may or may not have been carried out.";

/**
 * @param {string} text
 * @param {boolean} [refused]
 */
export function notify(text, refused = false) {
  const notice = Object.assign(byId("notice"), { textContent: text, className: refused ? "refused" : "", hidden: false });
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.hidden = true), 2000 + (refused ? 6000 : 0) + 50 * text.length);
}

/**
 * Like ask, but shows a refusal or a caution. The result is undefined if it failed.
 * @param {string} path
 * @param {object} [body]
 */
export async function attempt(path, body) {
  try {
    const answer = await ask(path, body);
    if (answer.cautions?.length) notify(`▲ ${answer.cautions.join(" ")}`);
    return answer;
  } catch (error) {
    notify(`✕ ${reasonOf(error)}`, true);
    return undefined;
  }
}
