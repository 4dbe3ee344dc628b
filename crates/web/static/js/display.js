// The picture, and the same as text for screen readers and for copying.

import { byId, find, make, setText } from "./dom.js";

/** @import { Page } from "./exorciser.js" */

/** A finer picture costs time, and looks no better. */
const MOST_PIXELS = 5e6;
/** Output is read aloud once it has been still for this long. */
const SETTLE_MS = 400;
const MOST_SPOKEN = 20;

export class Display {
  #canvas = find("picture", HTMLCanvasElement);
  #page;
  #isDue = false;
  #spoken = "";
  #speakTimer = 0;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    const showText = byId("show-text");
    showText.onclick = () => {
      showText.ariaPressed = String(!byId("text").classList.toggle("unseen"));
    };
    new ResizeObserver(() => this.update()).observe(this.#canvas);
  }

  /** Draws whatever has changed, at the next frame. */
  update() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#write();
      this.#paint();
    });
  }

  #paint() {
    const canvas = this.#canvas;
    const widening = this.#page.widening();
    document.body.classList.toggle("debugging", widening > 1);
    document.body.style.setProperty("--widening", String(widening));
    const box = canvas.getBoundingClientRect();
    const scale = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (box.width * box.height)));
    const width = Math.round(box.width * scale);
    const height = Math.round(box.height * scale);
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const patch = this.#page.paint(width, height);
    if (!patch) return;
    const { x, y, width: patchWidth } = patch;
    const pixels = /** @type {ImageDataArray} */ (patch.into_pixels());
    canvas.getContext("2d")?.putImageData(new ImageData(pixels, patchWidth), x, y);
  }

  #write() {
    const [screen, other] = [this.#page.screen_text(), this.#page.other_text()];
    if (screen === byId("screen").textContent && other === byId("other-text").textContent) return;
    setText(byId("screen"), screen);
    setText(byId("other-text"), other);
    clearTimeout(this.#speakTimer);
    this.#speakTimer = setTimeout(() => this.#speak(`${screen}\n${other}`), SETTLE_MS);
  }

  /**
   * Gives a screen reader the lines that are new, and not the whole screen again.
   * @param {string} text
   */
  #speak(text) {
    const old = this.#spoken.split("\n");
    const isNew = (/** @type {string} */ line) => {
      const index = old.indexOf(line);
      if (index >= 0) old.splice(index, 1);
      return index < 0;
    };
    const log = byId("spoken");
    log.append(make("p", {}, text.split("\n").filter(isNew).join("\n")));
    if (log.childElementCount > MOST_SPOKEN) log.firstElementChild?.remove();
    this.#spoken = text;
  }
}
