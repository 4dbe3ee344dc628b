// What comes to the page, good and bad, and the files that are rescued from it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, truncateSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import {
  PHONE,
  arrive,
  data,
  dataPath,
  exorciser,
  newBrowser,
  scratchFile,
  served,
  visit,
} from "./support.js";

test("MDOS is got only after its owner is named, and only if it is the right file", async (t) => {
  const visitor = await arrive(t);
  const { page } = visitor;
  await visitor.press("Get MDOS…");
  await visitor.sees(/Motorola's copyrighted software/, "#mdos");
  // Our own server stands in for the address that the visitor is shown.
  await page.evaluate(
    (address) => {
      const { fetch } = window;
      window.fetch = (url, options) =>
        fetch(String(url) === address ? "/mirror" : "/none", options);
    },
    await page.textContent("#mdos-address"),
  );
  served.set("/mirror", Buffer.from("<html>Please log in</html>"));
  await visitor.press("Download and boot");
  await visitor.isTold(/did not send the expected file/);

  served.set("/mirror", data("media/disks/mdos305-ds.dsk"));
  await visitor.press("Get MDOS…");
  await visitor.press("Download and boot");
  await visitor.sees(/MDOS +3\.05\s+=\s*$/);
  await visitor.hasStored("mdos.dsk");
});

test("a bad or huge file is refused by name, and the machine runs on", async (t) => {
  const visitor = await arrive(t);
  await visitor.drop("letter.txt", "Dear Sir");
  await visitor.isTold(/letter\.txt: not a diskette image/);
  await visitor.drop("empty.dsk", "");
  await visitor.isTold(/empty\.dsk: .*empty/);
  const huge = scratchFile("film.dsk", "");
  truncateSync(huge, 5e9);
  await visitor.page.setInputFiles("#chooser", huge);
  await visitor.isTold(/film\.dsk: larger than the limit of 16 MiB/);
  assert.equal(await visitor.page.locator("#shelf li").count(), 1);
  await visitor.command("hello", /HELLO FROM THE 6800/);
});

test("each link that fails is reported, and the starter boots", async (t) => {
  served.set("/cut.dsk", (response) => response.destroy());
  served.set("/long.dsk", (response) => {
    response.write(Buffer.alloc(17 << 20));
    response.end();
  });
  const visitor = await visit(
    await newBrowser(t),
    "?disk=missing.dsk&disk=cut.dsk&disk=long.dsk&disk=data:,x&disk=fifth",
  );
  await visitor.seesPrompt();
  await visitor.isTold(/more than 4 diskettes/);
  await visitor.isTold(/missing\.dsk: the server answered 404/);
  await visitor.isTold(/cut\.dsk: cannot be downloaded/);
  await visitor.isTold(/long\.dsk: larger than the limit of 16 MiB/);
  await visitor.isTold(/data:,x: not an http or https address/);
});

/** The files under a folder, by their paths. */
function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map((file) => join(file.parentPath, file.name));
  return new Map(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path)]));
}

async function saveAll(visitor) {
  const archive = await visitor.download("Save all as ZIP");
  execFileSync("python3", ["-m", "zipfile", "--extract", archive, `${archive}.files`]);
  return contentsOf(`${archive}.files`);
}

test("the files of all five systems are saved as `disk get` saves them", async (t) => {
  const visitor = await arrive(t);
  for (const image of [
    "formats/atari/user-ed.atr",
    "formats/ti99/records-sssd.dsk",
    "formats/os9/dragon-ssdd.dsk",
    "formats/fat12/86dos114-8in.imd",
    "media/disks/mdos305-ds.dsk",
  ]) {
    await visitor.drop(basename(image), data(image));
    if (image.startsWith("media")) await visitor.press(`Files on ${basename(image)}`);
    const folder = join(dirname(scratchFile("unused", "")), "files");
    exorciser("disk", "get", dataPath(image), "-o", folder);
    assert.deepEqual(await saveAll(visitor), contentsOf(folder), image);
    await visitor.press("Close");
  }
});

test("a source file is read and saved on a phone, and a damaged one is said to be", async (t) => {
  const visitor = await arrive(t, PHONE);
  const image = scratchFile("cut.dsk", data("media/disks/blank-ss.dsk"));
  const source = " NAM <B>\n";
  exorciser("disk", "put", image, scratchFile("whole.sa", source));
  exorciser("disk", "put", image, scratchFile("long.sa", "A.LINE.OF.TEXT\n".repeat(8000)));
  await visitor.drop("cut.dsk", readFileSync(image).subarray(0, 64 * 1024));
  await visitor.press("Files on cut.dsk");
  await visitor.sees(/11 files, 1 damaged/, "#files-summary");
  await visitor.sees(/LONG\.SADamaged: /, "#file-rows");
  await visitor.screenshot("files");
  assert.equal(readFileSync(await visitor.download("Save WHOLE.SA"), "utf8"), source);
  assert.match(String((await saveAll(visitor)).get("DAMAGE.txt")), /^LONG\.SA: /m);
  await visitor.press("View WHOLE.SA");
  assert.equal(await visitor.page.textContent("#viewer-text"), source);
});

test("flux is decoded as the program decodes it, and boots", async (t) => {
  const visitor = await arrive(t);
  const streams = dataPath("flux/captures/made/wear0");
  for (const [files, name] of [
    [[dataPath("flux/captures/made/wear0.scp")], "wear0.scp"],
    [readdirSync(streams).map((stream) => join(streams, stream)), "track.kryoflux"],
  ]) {
    await visitor.page.setInputFiles("#chooser", files);
    const ours = await visitor.download(`Download ${name}`);
    exorciser("disk", "diff", ours, files[0]);
  }
  await visitor.drop("mdos.hfe", gunzipSync(data("flux/captures/made/mdos300-gw-v3.hfe.gz")));
  await visitor.sees(/MDOS 03\.00\s+=\s*$/);
});
