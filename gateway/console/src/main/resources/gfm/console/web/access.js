// Disables the controls that the user's role may not use. This is only a convenience: the daemon enforces the roles.
import { make } from "./dom.js";

const ROLES = ["observer", "operator", "engineer"];
let rank = 0;

/** @param {string} role */
export function setRole(role) {
  rank = ROLES.indexOf(role);
  document.querySelectorAll("[data-role]").forEach((control) => enable(/** @type {HTMLElement} */ (control)));
}

/**
 * @param {HTMLElement} control
 * @param {boolean} [applicable] whether the control applies in the present state
 */
export function enable(control, applicable = control.dataset.inapplicable === undefined) {
  control.toggleAttribute("data-inapplicable", !applicable);
  control.toggleAttribute("disabled", !applicable || rank < ROLES.indexOf(control.dataset.role ?? ""));
}

/**
 * @param {string} role
 * @param {HTMLElement} control
 */
export function requiringRole(role, control) {
  control.dataset.role = role;
  enable(control);
  return control;
}

/**
 * @param {string} role
 * @param {string} label
 * @param {() => void} [onclick]
 */
export const button = (role, label, onclick) => requiringRole(role, make("button", { onclick }, label));
