// Keeps edits that are not saved in the browser, so that they outlast a change of plan, a reload or a login.

/** @typedef {{name: string, text: string, revision: string}} Draft */

const PREFIX = "gfm-plan-draft-1:";

/** For a browser whose storage is full or turned off. @type {Map<string, Draft>} */
const unstored = new Map();

/**
 * @param {string} key
 * @returns {Draft | undefined}
 */
export function draftOf(key) {
  try {
    return unstored.get(key) ?? JSON.parse(localStorage.getItem(PREFIX + key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} key
 * @param {Draft} [draft] without it, the draft is forgotten
 */
export function setDraft(key, draft) {
  unstored.delete(key);
  try {
    if (draft) localStorage.setItem(PREFIX + key, JSON.stringify(draft));
    else localStorage.removeItem(PREFIX + key);
  } catch {
    if (draft) unstored.set(key, draft);
  }
}

export function draftKeys() {
  try {
    const stored = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return [...new Set([...stored.map((key) => key.slice(PREFIX.length)), ...unstored.keys()])];
  } catch {
    return [...unstored.keys()];
  }
}
