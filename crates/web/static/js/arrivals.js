// How diskettes come to the page: dropped, chosen, linked to, or MDOS from its publisher.

import { byId, find, nextTurn } from "./dom.js";
import { Intake, Publication } from "./exorciser.js";
import { fetchFile, fileNameOf, webAddress } from "./fetching.js";
import { showFiles } from "./files.js";
import { focusTerminal } from "./keyboard.js";
import { fail, showProgress, tell } from "./messages.js";
import { pixelOf } from "./pointer.js";

/** @import { Engine } from "./engine.js" */
/** @import { ShelfRow } from "./exorciser.js" */

const DRIVES = 4;

/** @param {Engine} engine */
export function connectArrivals(engine) {
  const chooser = find("chooser", HTMLInputElement);
  byId("choose").onclick = () => chooser.click();
  chooser.onchange = () => {
    openFiles(engine, [...(chooser.files ?? [])]).catch(fail);
    chooser.value = "";
  };

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    const drive = engine.page.drive_at(...pixelOf(event));
    openFiles(engine, [...(event.dataTransfer?.files ?? [])], drive).catch(fail);
  });

  const mdos = Publication.mdos();
  byId("mdos-description").textContent = `${mdos.description}.`;
  byId("mdos-provenance").textContent = mdos.provenance;
  byId("mdos-address").textContent = mdos.address;
  byId("offer-mdos").onclick = () => find("mdos", HTMLDialogElement).showModal();
  byId("get-mdos").onclick = () =>
    obtain(engine, mdos.address, mdos).then((rows) => use(engine, rows), fail);
}

/**
 * Boots the diskettes that the page's address links to. Each keeps its drive if another fails.
 * @param {Engine} engine
 * @param {string[]} addresses
 */
export async function openLinks(engine, addresses) {
  if (addresses.length > DRIVES)
    fail(`The link names more than ${DRIVES} diskettes; the rest are left out.`);
  const rows = [];
  for (const address of addresses.slice(0, DRIVES)) {
    rows.push((await obtain(engine, address).catch(fail))?.[0]);
  }
  const names = rows.map((row) => (row?.kind === "diskette" ? row.name : ""));
  engine.act((page) => page.boot(names));
  use(
    engine,
    rows.flatMap((row) => (row && row.kind !== "diskette" ? [row] : [])),
  );
}

/**
 * Gets a file onto the shelf, unless the shelf has what came from that address before.
 * @param {Engine} engine
 * @param {string} address
 * @param {Publication} [publication] It is checked, and stored even if it is never changed.
 */
async function obtain(engine, address, publication) {
  const url = webAddress(address);
  const known = engine.page.shelf().find((row) => row.source === url.href);
  if (known) {
    tell(
      "notice",
      `${known.name} is your copy, with any changes. For a fresh one, remove it from the shelf first.`,
    );
    return [known];
  }
  const intake = new Intake();
  const bytes = await fetchFile(url, intake);
  publication?.check(bytes);
  intake.add(fileNameOf(url), bytes, url.href);
  return shelve(engine, intake, Boolean(publication));
}

/**
 * @param {Engine} engine
 * @param {File[]} files
 * @param {number} [drive]
 */
async function openFiles(engine, files, drive) {
  const intake = new Intake();
  for (const file of files) {
    const read = async (/** @type {Blob} */ part) => {
      const buffer = await part.arrayBuffer().catch(() => {
        throw `${file.name}: cannot be read. If it is a folder, drop the files that are in it.`;
      });
      return new Uint8Array(buffer);
    };
    try {
      intake.check_size(file.name, file.size, await read(file.slice(0, 16)));
      intake.add(file.name, await read(file));
    } catch (error) {
      fail(error);
    }
  }
  use(engine, await shelve(engine, intake, true), drive);
}

/**
 * @param {Engine} engine
 * @param {Intake} intake
 * @param {boolean} keep
 */
async function shelve(engine, intake, keep) {
  for (let progress; (progress = intake.step()); await nextTurn()) showProgress(progress);
  showProgress("");
  const rows = engine.page.receive(intake, keep);
  engine.wake();
  return rows;
}

/**
 * Does the obvious thing with what has come. Diskettes boot, unless they are meant for a `drive`.
 * @param {Engine} engine
 * @param {ShelfRow[]} rows
 * @param {number} [drive]
 */
function use(engine, rows, drive) {
  const namesOf = (/** @type {ShelfRow["kind"]} */ kind) =>
    rows.filter((row) => row.kind === kind).map((row) => row.name);
  const [diskettes, [snapshot], [foreign]] = [
    namesOf("diskette"),
    namesOf("snapshot"),
    namesOf("foreign"),
  ];
  engine.act((page) => {
    if (snapshot) page.restore_snapshot(snapshot);
    else if (diskettes[0] && drive !== undefined) page.insert(diskettes[0], drive);
    else if (diskettes[0]) page.boot([...diskettes, ...page.drives().slice(diskettes.length)]);
  });
  if (foreign) showFiles(engine, foreign);
  else if (matchMedia("(pointer: fine)").matches) focusTerminal();
}
