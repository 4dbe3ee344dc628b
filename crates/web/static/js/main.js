// Loads the module, connects the page's parts to it, and boots.

import { connectArrivals, openLinks } from "./arrivals.js";
import { Database } from "./database.js";
import { Display } from "./display.js";
import { byId } from "./dom.js";
import { Engine } from "./engine.js";
import loadModule, { Page } from "./exorciser.js";
import { connectKeyboard, focusTerminal } from "./keyboard.js";
import { fail, reasonOf } from "./messages.js";
import { connectPointer } from "./pointer.js";
import { connectShelf } from "./shelf.js";
import { Sound } from "./sound.js";

/** @typedef {{name: string, isProtected: boolean}[]} Drives */

async function start() {
  await loadModule();
  const page = new Page();
  const database = new Database(page);
  await database.open();
  page.set_preferences(database.setting("preferences") ?? "");

  const [engine, display, sound] = [new Engine(page), new Display(page), new Sound(page)];
  connectKeyboard(engine);
  connectPointer(engine);
  connectShelf(engine);
  connectArrivals(engine);
  engine.observers.push(() => {
    display.update();
    sound.update();
    void database.storeChanges();
    database.remember("preferences", page.preferences());
    if (document.title !== page.title()) document.title = page.title();
  });
  addEventListener("beforeunload", (event) => {
    page.save_diskettes();
    void database.storeChanges();
    if (database.hasUnstored || page.has_unsaved_work()) event.preventDefault();
  });
  byId("loading").remove();
  if (matchMedia("(pointer: fine)").matches) focusTerminal();

  const links = new URLSearchParams(location.search).getAll("disk").filter(Boolean);
  if (links.length > 0) await openLinks(engine, links);
  else resume(engine, database);
}

/**
 * Boots what was in the drives at the last visit, and remembers it for the next. A visit by a link
 * to a diskette does neither.
 * @param {Engine} engine
 * @param {Database} database
 */
function resume(engine, database) {
  engine.act((page) => {
    /** @type {Drives} */
    const drives = JSON.parse(database.setting("drives") ?? "[]");
    page.boot(drives.map(({ name }) => name));
    drives.forEach(({ isProtected }, drive) => isProtected && page.protect(drive));
  });
  engine.observers.push(() => {
    const { page } = engine;
    /** @type {Drives} */
    const drives = page
      .drives()
      .map((name, drive) => ({ name, isProtected: page.is_protected(drive) }));
    database.remember("drives", JSON.stringify(drives));
  });
}

start().catch((error) => fail(`The emulator could not start: ${reasonOf(error)}`));
