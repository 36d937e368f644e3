// Builds and finds elements. Strings are always inserted as text nodes, never as HTML.

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * An SVG element.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string | Node} [content]
 */
export function shape(tag, attributes, content = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(content);
  return element;
}

/**
 * Sets the text only if it has changed, so that a screen reader does not repeat it.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {HTMLElement} list
 * @param {[string, string][]} pairs
 */
export function setPairs(list, pairs) {
  list.replaceChildren(...pairs.flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]));
  return list;
}

/**
 * @param {HTMLElement} form
 * @param {(values: Record<string, string>) => void} action
 */
export function onSubmit(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const values = new FormData(/** @type {HTMLFormElement} */ (form));
    action(Object.fromEntries([...values].map(([name, value]) => [name, String(value)])));
  });
}

/**
 * Runs the action after a second, confirming click. A dialog is not used, because it would block the trip button.
 * @param {HTMLElement} button
 * @param {() => void} action
 */
export function onConfirmed(button, action) {
  const label = button.textContent ?? "";
  let timer = 0;
  const disarm = () => setText(button, label);
  button.addEventListener("blur", disarm);
  // A key that is held down must not confirm its own first press.
  button.addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault());
  button.addEventListener("click", (event) => {
    if (event.detail > 1 && event.timeStamp - Number(button.dataset.armed) < 300) return; // A double click.
    clearTimeout(timer);
    if (button.textContent === label) {
      setText(button, `Confirm ${label.toLowerCase()}`);
      button.dataset.armed = String(event.timeStamp);
      timer = setTimeout(disarm, 5000);
    } else {
      disarm();
      action();
    }
  });
}
