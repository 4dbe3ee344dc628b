// The mouse, or a finger, on the picture.

import { find } from "./dom.js";
import { focusTerminal } from "./keyboard.js";

/** @import { Engine } from "./engine.js" */

const PIXELS_PER_LINE = 33;

const canvas = find("picture", HTMLCanvasElement);

/**
 * @param {MouseEvent} event
 * @returns {[number, number]} The pixel of the picture where it happened.
 */
export function pixelOf({ clientX, clientY }) {
  const box = canvas.getBoundingClientRect();
  const scale = canvas.width / box.width;
  return [(clientX - box.left) * scale, (clientY - box.top) * scale];
}

/**
 * A browser reports a tap as a click of the mouse, and keeps a swipe for scrolling the page.
 * @param {Engine} engine
 */
export function connectPointer(engine) {
  let isDown = false;
  /** @param {MouseEvent} event */
  const point = (event) =>
    engine.act((page) => (canvas.style.cursor = page.point(...pixelOf(event))));

  addEventListener("mousemove", (event) => {
    if (isDown || event.target === canvas) point(event);
  });
  canvas.onmouseleave = () => engine.act((page) => page.pointer_left());
  canvas.onmousedown = (event) => {
    if (event.button !== 0) return;
    event.preventDefault();
    isDown = true;
    point(event);
    engine.act((page) => page.button_down());
    // A tap on the front panel should not call up a phone's keyboard.
    if (canvas.style.cursor === "text" || matchMedia("(pointer: fine)").matches) focusTerminal();
  };
  addEventListener("mouseup", () => {
    if (isDown) engine.act((page) => page.button_up());
    isDown = false;
  });
  // The wheel moves the page, unless the visitor is working at the terminal.
  canvas.onwheel = (event) => {
    const isAtTerminal =
      document.activeElement?.id === "keyboard" && canvas.style.cursor === "text";
    if (!isAtTerminal || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    const isInPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    engine.act((page) => page.wheel(event.deltaY / (isInPixels ? PIXELS_PER_LINE : 1)));
  };
}
