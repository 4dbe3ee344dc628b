// The list of the visitor's diskettes, snapshots and other files.

import { button, byId, make } from "./dom.js";
import { showFiles } from "./files.js";
import { focusTerminal } from "./keyboard.js";

/** @import { Engine } from "./engine.js" */
/** @import { Page, ShelfRow } from "./exorciser.js" */

/** @param {Engine} engine */
export function connectShelf(engine) {
  byId("save-snapshot").onclick = () => engine.act((page) => page.save_snapshot());
  byId("new-diskette").onclick = () =>
    engine.act((page) => {
      const empty = page.drives().indexOf("");
      page.insert(page.new_diskette(), empty < 0 ? undefined : empty);
    });

  let shown = "";
  engine.observers.push(() => {
    const [rows, drives] = [engine.page.shelf(), engine.page.drives()];
    const state = JSON.stringify([drives, rows.map((row) => [row.name, row.kind, sizeOf(row)])]);
    if (state === shown) return rows.forEach((row) => row.free());
    shown = state;
    const list = byId("shelf");
    const focused = list.contains(document.activeElement) && document.activeElement?.ariaLabel;
    list.replaceChildren(...rows.map((row) => listItem(engine, row, drives)));
    for (const control of list.querySelectorAll("button, select")) {
      if (control instanceof HTMLElement && control.ariaLabel === focused) control.focus();
    }
  });
}

/** @param {ShelfRow} row */
const sizeOf = (row) => `${Math.ceil(row.size / 1024).toLocaleString("en")} KiB`;

/**
 * @param {Engine} engine
 * @param {ShelfRow} row
 * @param {string[]} drives
 */
function listItem(engine, row, drives) {
  const { name, kind } = row;
  /**
   * @param {string} label
   * @param {(page: Page) => void} action
   */
  const doing = (label, action) => button(label, name, () => engine.act(action));
  const controls = make("div", { className: "buttons" });

  if (kind === "diskette") {
    const options = ["No drive", ...drives.map((_, drive) => `Drive ${drive}`)];
    const choice = document.createElement("select");
    choice.ariaLabel = `Drive for ${name}`;
    choice.append(...options.map((text) => new Option(text)));
    choice.selectedIndex = drives.indexOf(name) + 1;
    choice.onchange = () => {
      const drive = choice.selectedIndex ? choice.selectedIndex - 1 : undefined;
      engine.act((page) => page.insert(name, drive));
    };
    controls.append(
      doing("Boot", (page) => {
        page.boot([name, ...drives.slice(1)]);
        focusTerminal();
      }),
      choice,
    );
  }
  if (kind === "diskette" || kind === "foreign") {
    controls.append(button("Files", `on ${name}`, () => showFiles(engine, name)));
  }
  if (kind === "snapshot") controls.append(doing("Restore", (page) => page.restore_snapshot(name)));
  controls.append(doing("Download", (page) => page.download(name)));
  if (row.is_removable) {
    const question = `Remove ${name} from this browser? What you have not downloaded is lost.`;
    controls.append(
      button("Remove", name, () => confirm(question) && engine.act((page) => page.remove(name))),
    );
  }

  const remarks = [sizeOf(row)];
  if (kind === "foreign") remarks.push("fits no drive");
  if (row.is_capture) remarks.push("flux, for this visit only");
  return make(
    "li",
    { className: drives.includes(name) ? "in-drive" : "" },
    make("strong", {}, name),
    " ",
    make("span", { className: "quiet" }, remarks.join(" · ")),
    controls,
  );
}
