// Gives the machine its ticks, and runs its errands.

import { byId, download, nextTurn } from "./dom.js";
import { fail, tell } from "./messages.js";

/** @import { Errand, Page } from "./exorciser.js" */

export class Engine {
  /** @type {(() => void)[]} Each is called after every tick. */
  observers = [];
  #timer = 0;
  #isDue = false;
  #hasCrashed = false;

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    document.addEventListener("visibilitychange", () => this.wake());
  }

  /**
   * Does something to the machine or the shelf, and shows any failure.
   * @param {(page: Page) => void} action
   */
  act(action) {
    try {
      action(this.page);
      // At once, since a browser allows some errands only in answer to a click or a key.
      this.page.carry_out_requests();
      this.#runErrands();
    } catch (error) {
      fail(error);
    }
    this.wake();
  }

  /** Ticks as soon as the browser has had its turn. */
  wake() {
    if (this.#isDue || this.#hasCrashed) return;
    this.#isDue = true;
    clearTimeout(this.#timer);
    nextTurn()
      .then(() => this.#tick())
      .catch((error) => {
        this.#hasCrashed = true;
        fail(`The emulator has failed (${error}). Reload the page; what was stored is safe.`);
      });
  }

  #tick() {
    this.#isDue = false;
    const rest = this.page.tick();
    // A hidden machine finishes what it is doing to a diskette, and then stands still.
    if (document.hidden && !this.page.is_disk_busy()) {
      this.page.save_diskettes();
      this.page.stop_clock();
    } else if (rest > 0) {
      this.#timer = setTimeout(() => this.wake(), Math.ceil(rest));
    } else {
      this.wake();
    }
    this.#runErrands();
    this.observers.forEach((observe) => observe());
  }

  #runErrands() {
    for (const errand of this.page.take_errands()) {
      this.#run(errand)
        .catch(fail)
        .finally(() => errand.free());
    }
  }

  /** @param {Errand} errand */
  async #run(errand) {
    switch (errand.kind) {
      case "notice":
      case "error":
        return tell(errand.kind, errand.text);
      case "download":
        return download(errand);
      case "full-screen":
        if (!document.fullscreenEnabled) throw "This browser has no full screen for a page.";
        return document.fullscreenElement
          ? document.exitFullscreen()
          : byId("cabinet").requestFullscreen();
      case "copy":
        try {
          await navigator.clipboard.writeText(errand.text);
          return tell("remark", "Copied");
        } catch {
          throw "The browser does not let this page copy. Press Text, and copy from there.";
        }
      case "paste":
        try {
          const text = await navigator.clipboard.readText();
          return this.act((page) => page.paste(text));
        } catch {
          throw "The browser does not let this page read the clipboard. Paste with Ctrl+V.";
        }
    }
  }
}
