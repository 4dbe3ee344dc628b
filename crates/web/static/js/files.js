// The dialog that lists, shows and saves the files on a diskette.

import { button, byId, download, find, make } from "./dom.js";
import { reasonOf } from "./messages.js";

/** @import { Engine } from "./engine.js" */
/** @import { Directory, Errand, FileRow } from "./exorciser.js" */

const deleted = find("deleted", HTMLInputElement);
const raw = find("raw", HTMLInputElement);

/**
 * @param {Engine} engine
 * @param {string} name
 */
export function showFiles(engine, name) {
  engine.act((page) => {
    const directory = page.directory(name);
    const { rows, notices, summary } = directory;
    const live = rows.filter((file) => !file.is_deleted);
    const damaged = live.filter((file) => file.damage).length;
    const counts = `${live.length} ${live.length === 1 ? "file" : "files"}${damaged ? `, ${damaged} damaged` : ""}`;
    byId("files-heading").textContent = `Files on ${name}`;
    byId("files-summary").textContent = `${summary} · ${counts}`;
    byId("files-notices").replaceChildren(...notices.map((notice) => make("li", {}, notice)));
    byId("save-all").onclick = () => save(() => directory.archive(deleted.checked, raw.checked));

    const list = () => {
      const shown = [...rows.entries()].filter(([, file]) => deleted.checked || !file.is_deleted);
      byId("file-rows").replaceChildren(
        ...shown.map(([index, file]) => tableRow(directory, index, file)),
      );
    };
    deleted.onchange = list;
    list();
    find("files", HTMLDialogElement).showModal();
  });
}

/**
 * @param {Directory} directory
 * @param {number} index
 * @param {FileRow} file
 */
function tableRow(directory, index, file) {
  const name = make("th", { scope: "row" }, file.path);
  if (file.is_deleted) name.append(make("small", {}, "Deleted"));
  if (file.damage) name.append(make("small", { className: "damage" }, `Damaged: ${file.damage}`));
  if (file.warnings) name.append(make("small", {}, file.warnings));
  const actions = make("td", {});
  if (file.is_text)
    actions.append(button("View", file.path, () => view(file, directory.text(index))));
  actions.append(button("Save", file.path, () => save(() => directory.file(index, raw.checked))));
  return make(
    "tr",
    {},
    name,
    make("td", { className: "number" }, file.size.toLocaleString("en")),
    make("td", { className: "wide" }, file.format),
    make("td", { className: "wide" }, file.modified),
    actions,
  );
}

/**
 * @param {FileRow} file
 * @param {string} text
 */
function view(file, text) {
  byId("viewer-heading").textContent = file.path;
  byId("viewer-damage").textContent = file.damage && `Damaged: ${file.damage}`;
  byId("viewer-text").textContent = text;
  find("viewer", HTMLDialogElement).showModal();
}

/**
 * A failure is shown in the dialog, which covers the page's other messages.
 * @param {() => Errand} read
 */
function save(read) {
  try {
    download(read());
  } catch (error) {
    const failure = make("li", {}, reasonOf(error));
    byId("files-notices").prepend(failure);
    failure.scrollIntoView({ block: "center" });
  }
}
