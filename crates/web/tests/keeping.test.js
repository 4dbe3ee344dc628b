// The visitor's work: it outlives a reload, another tab, and a browser that will not store it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { arrive, data, exorciser, newBrowser, origin, served, visit } from "./support.js";

test("a file typed into E outlives a reload, and the image is sound", async (t) => {
  const visitor = await arrive(t);
  const { page } = visitor;
  await visitor.bootMdos();
  await visitor.type("e poem\n");
  await visitor.sees(/EDITING NEW FILE[^]*SCROLL +PAGE/);
  await visitor.type("first line\nsecond linee");
  for (const key of ["Backspace", "Enter"]) await page.keyboard.press(key);
  await visitor.sees(/SECOND LINE\n/);
  await visitor.screenshot("editor");
  await page.keyboard.press("F1");
  await visitor.type("quit\n");
  await visitor.seesPrompt();
  await visitor.hasStored("mdos.dsk", "POEM    SA");

  await page.reload();
  await visitor.sees(/MDOS +3\.05\s+=\s*$/);
  await visitor.command("list poem", /FIRST LINE\s+.*SECOND LINE\n/);
  const image = await visitor.download("Download mdos.dsk");
  assert.match(exorciser("disk", "check", image), /sound/i);
  assert.match(
    exorciser("disk", "get", image, "POEM.SA", "-o", "-"),
    /FIRST LINE\n.*SECOND LINE\n/,
  );
});

test("two tabs that change one diskette both keep their work", async (t) => {
  const first = await arrive(t);
  await first.bootMdos();
  await first.hasStored("mdos.dsk");
  const second = await visit(first.page.context());
  await second.sees(/MDOS +3\.05\s+=\s*$/);

  await first.type("copy dir.cm,ours.cm\n");
  await first.hasStored("mdos.dsk", "OURS    CM");
  await second.isTold(/Another tab has changed mdos\.dsk/);
  await second.type("copy dir.cm,theirs.cm\n");
  await second.isTold(/this tab's version is now mdos-2\.dsk/);
  await second.hasStored("mdos-2.dsk", "THEIRS  CM");
  await second.page.reload();
  const names = async (image) =>
    exorciser("disk", "ls", await second.download(`Download ${image}`)).match(/OURS|THEIRS/g);
  assert.deepEqual(await names("mdos.dsk"), ["OURS"]);
  assert.deepEqual(await names("mdos-2.dsk"), ["THEIRS"]);
});

test("a link boots the visitor's changed copy, until that is removed", async (t) => {
  const original = data("media/disks/mdos304-ss.dsk");
  served
    .set("/museum/mdos%20304.dsk", original)
    .set("/museum/blank.dsk", data("media/disks/blank-ss.dsk"));
  const visitor = await visit(
    await newBrowser(t),
    `?disk=museum/mdos%20304.dsk&disk=${origin}/museum/blank.dsk`,
  );
  await visitor.sees(/MDOS +3\.05\s+=\s*$/);
  await visitor.type("copy dir.cm,kept.cm:1\n");
  await visitor.hasStored("blank.dsk", "KEPT    CM");
  await visitor.page.reload();
  await visitor.isTold(/blank\.dsk is your copy/);
  await visitor.seesPrompt();
  await visitor.command("dir kept.cm:1;s", /KEPT +\.CM/);
  assert.deepEqual(readFileSync(await visitor.download("Download mdos 304.dsk")), original);

  await visitor.press("Remove blank.dsk");
  await visitor.sees(/^(?![^]*blank)/, "#shelf");
  await visitor.page.reload();
  await visitor.seesPrompt();
  await visitor.command("dir kept.cm:1;s", /NO DIRECTORY ENTRY FOUND/);
});

test("a second image of the same name replaces nothing", async (t) => {
  const visitor = await arrive(t);
  await visitor.bootMdos();
  await visitor.drop("mdos.dsk", data("media/disks/mdos300-ss.dsk"));
  await visitor.isTold(/this one is mdos-2\.dsk/);
  await visitor.sees(/MDOS 03\.00/);
  await visitor.press("Boot mdos.dsk");
  await visitor.sees(/MDOS +3\.05/);
});

test("a full storage is reported, and tried again", async (t) => {
  const visitor = await arrive(t);
  await visitor.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.makeRoom = () => (IDBObjectStore.prototype.put = put);
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("no room", "QuotaExceededError");
    };
  });
  await visitor.press("New diskette");
  await visitor.sees(/cannot be stored.*no room/, "#unstored");
  assert.match(exorciser("disk", "check", await visitor.download("Download work.dsk")), /sound/i);
  await visitor.page.evaluate(() => void window.makeRoom());
  await visitor.hasStored("work.dsk");
  await visitor.page.waitForSelector("#unstored", { state: "hidden" });
});

/** Fills the storage without the page's help, as another release would have. */
async function storageOfVersion(context, version) {
  const page = await context.newPage();
  await page.goto(`${origin}/icon.svg`);
  const fill = ([version, base64]) =>
    new Promise((resolve) => {
      const request = indexedDB.open("exorciser", version);
      request.onupgradeneeded = () => {
        const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
        const store = (name) => request.result.createObjectStore(name, { keyPath: "name" });
        store("files").put({ name: "old.dsk", kind: "diskette", bytes, revision: "1-2" });
        store("settings").put({ name: "drives", value: '[{"name":"old.dsk","isProtected":true}]' });
      };
      request.onsuccess = () => resolve(request.result.close());
    });
  await page.evaluate(fill, [version, data("media/disks/mdos304-ss.dsk").toString("base64")]);
}

test("storage of version 1 opens whole", async (t) => {
  const context = await newBrowser(t);
  await storageOfVersion(context, 1);
  const visitor = await visit(context);
  await visitor.sees(/MDOS +3\.05\s+=\s*$/);
  await visitor.command("copy dir.cm,new.cm", /PROTECTED|STATUS=32/);
});

test("storage of a later version is left alone, and the page works without it", async (t) => {
  const context = await newBrowser(t);
  await storageOfVersion(context, 99);
  const visitor = await visit(context);
  await visitor.isTold(/cannot store your changes/);
  await visitor.bootMdos();
  await visitor.hasStored("old.dsk");
});
