// Keys: from a real keyboard, from a phone's, and from the page's buttons.

import { byId, find, make } from "./dom.js";
import { Page } from "./exorciser.js";

/** @import { Engine } from "./engine.js" */

/** The field is never empty, or a phone's Backspace would have nothing to report. */
const PADDING = " ".repeat(200);
/** The code of a key that belongs to an input method, as nearly all do on Android. */
const INPUT_METHOD = 229;

export function focusTerminal() {
  byId("keyboard").focus({ preventScroll: true });
}

/** @param {Engine} engine */
export function connectKeyboard(engine) {
  const field = find("keyboard", HTMLTextAreaElement);
  const control = byId("control");

  /**
   * @param {Pick<KeyboardEvent, "key"> & Partial<KeyboardEvent>} event
   * @returns {boolean} Whether the key meant anything.
   */
  function press({ key, code = "", ctrlKey = false, shiftKey = false, repeat = false }) {
    const isHeld = control.ariaPressed === "true";
    let isTaken = false;
    engine.act((page) => {
      isTaken = page.key(key, code, ctrlKey || isHeld, shiftKey && !isHeld, repeat);
    });
    if (isTaken) control.ariaPressed = "false";
    return isTaken;
  }

  let typed = "";
  function clearField() {
    field.value = typed = PADDING;
    field.setSelectionRange(PADDING.length, PADDING.length);
  }

  field.onkeydown = (event) => {
    if (isForTheBrowser(event)) return;
    const { key, code, shiftKey, repeat } = event;
    // Windows reports AltGr as Ctrl and Alt.
    if (press({ key, code, ctrlKey: event.ctrlKey && !event.altKey, shiftKey, repeat })) {
      event.preventDefault();
      clearField();
    }
  };
  // A phone's keyboard tells no keys. It edits the field, and may rewrite a word that it has begun.
  field.oninput = (event) => {
    const now = field.value.replace(/[^\n -~]/g, "");
    let same = 0;
    while (same < typed.length && typed[same] === now[same]) same++;
    for (let left = typed.length; left > same; left--) press({ key: "Backspace" });
    for (const key of now.slice(same)) press({ key: key === "\n" ? "Enter" : key });
    typed = now;
    const isComposing = event instanceof InputEvent && event.isComposing;
    if (!isComposing && (now.endsWith("\n") || now.length < PADDING.length / 2)) clearField();
  };
  field.onpaste = (event) => {
    event.preventDefault();
    engine.act((page) => page.paste(event.clipboardData?.getData("text/plain") ?? ""));
  };
  field.oncopy = (event) => {
    event.preventDefault();
    press({ key: "C", ctrlKey: true, shiftKey: true });
  };
  field.onfocus = () => {
    clearField();
    engine.act((page) => page.focus(true));
  };
  field.onblur = () => engine.act((page) => page.focus(false));

  addKeyButtons();
  byId("show-keyboard").onclick = () => {
    // A phone that has put its keyboard away brings it back only for a new focus.
    field.blur();
    focusTerminal();
  };
  control.onclick = () => {
    control.ariaPressed = String(control.ariaPressed !== "true");
    focusTerminal();
  };
  for (const button of byId("machine").querySelectorAll("button")) {
    // The terminal keeps the focus, and a phone its keyboard.
    button.onmousedown = (event) => event.preventDefault();
    const parts = button.dataset.key?.split("+");
    if (!parts) continue;
    const [ctrlKey, shiftKey] = [parts.includes("Ctrl"), parts.includes("Shift")];
    button.onclick = () => press({ key: parts.at(-1) ?? "", ctrlKey, shiftKey });
  }
}

/**
 * Pasting, zooming and leaving the terminal are the browser's, as is all with Command or Alt alone.
 * @param {KeyboardEvent} event
 */
function isForTheBrowser({ key, keyCode, ctrlKey, shiftKey, altKey, metaKey, isComposing }) {
  return (
    isComposing ||
    keyCode === INPUT_METHOD ||
    metaKey ||
    (altKey && !ctrlKey) ||
    (ctrlKey && !altKey && /^[vV0=+-]$/.test(key)) ||
    (shiftKey && (key === "Insert" || key === "Tab"))
  );
}

function addKeyButtons() {
  /**
   * @param {string} key
   * @param {(Node | string)[]} label
   */
  const keyButton = (key, ...label) => {
    const button = make("button", {}, ...label);
    button.dataset.key = key;
    return button;
  };
  for (let number = 1; number <= 12; number++) {
    byId("function-keys").append(keyButton(`F${number}`, `F${number}`));
  }
  for (const { key, label } of Page.controls()) {
    const letter = make("kbd", {}, key.replace("Arrow", ""));
    byId("controls").append(keyButton(`Ctrl+Shift+${key}`, label, letter));
  }
}
