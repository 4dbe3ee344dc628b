// What the visitor is told.

import { button, byId, make } from "./dom.js";

const REMARK_MS = 3000;

/**
 * A remark goes by itself. The others stay until they are dismissed.
 * @param {"remark" | "notice" | "error"} kind
 * @param {string} text
 */
export function tell(kind, text) {
  const messages = byId("messages");
  [...messages.children].find((old) => old.firstElementChild?.textContent === text)?.remove();
  const message = make("p", { className: kind }, make("span", {}, text));
  if (kind === "remark") setTimeout(() => message.remove(), REMARK_MS);
  else message.append(button("OK", "(dismiss this message)", () => message.remove()));
  messages.append(message);
  messages.scrollTop = messages.scrollHeight;
}

/** @param {unknown} error The module throws strings, and the browser throws `Error`s. */
export const reasonOf = (error) =>
  error instanceof Error ? error.message || error.name : String(error);

/** @param {unknown} error */
export const fail = (error) => tell("error", reasonOf(error));

/** @param {string} text How far a long job is; empty once it is over. */
export function showProgress(text) {
  Object.assign(byId("progress"), { textContent: text, hidden: !text });
}
