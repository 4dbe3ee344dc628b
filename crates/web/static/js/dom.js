// Finding and making elements. Text from a diskette goes into the page only as text, never as markup.

/**
 * The element with an id, which must be of the given class.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

/** @param {string} id */
export const byId = (id) => find(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * One of many like buttons. A screen reader says its subject too.
 * @param {string} label
 * @param {string} subject
 * @param {() => void} onclick
 */
export const button = (label, subject, onclick) =>
  make("button", { ariaLabel: `${label} ${subject}`, onclick }, label);

/**
 * Leaves the element, and any selection in it, alone if its text is the same.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Hands a file to the browser's downloads.
 * @param {{text: string, bytes: Uint8Array}} file Its `text` is its name.
 */
export function download({ text, bytes }) {
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
  make("a", { href, download: text }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Runs a task once the browser has had its turn. Unlike `setTimeout`, this is never held back.
 * @returns {Promise<unknown>}
 */
export function nextTurn() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}
