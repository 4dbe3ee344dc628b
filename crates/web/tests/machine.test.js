// The machine in the page: starting, typing, resting, and who can use it.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import axe from "axe-core";
import { PHONE, arrive, data, exorciser, newBrowser, pageFolder, visit } from "./support.js";

test("the page is under 1 MB by Brotli, and under 1 MiB by gzip", (t) => {
  const files = readdirSync(pageFolder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const contents = files.map((file) => readFileSync(join(file.parentPath, file.name)));
  const sizeBy = (compress) => contents.reduce((sum, bytes) => sum + compress(bytes).length, 0);
  // Both are at the middling levels of a server that compresses as it sends.
  const params = { [constants.BROTLI_PARAM_QUALITY]: 5 };
  const [brotli, gzip] = [
    sizeBy((bytes) => brotliCompressSync(bytes, { params })),
    sizeBy(gzipSync),
  ];
  t.diagnostic(`${brotli} bytes by Brotli, and ${gzip} by gzip`);
  assert.ok(brotli < 1e6 && gzip < 2 ** 20);
});

test("the starter boots, is drawn, and has the front panel and the debugger", async (t) => {
  const visitor = await arrive(t);
  const { page } = visitor;
  await page.keyboard.type("hello\n");
  await visitor.sees(/HELLO FROM THE 6800/);
  await visitor.sees(/HELLO FROM THE 6800/, "#spoken");
  const hasGreenText = () => {
    const canvas = document.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height / 2);
    return data.some((red, at) => at % 4 === 0 && red < 100 && data[at + 1] > 200);
  };
  assert.ok(await page.evaluate(hasGreenText));
  await visitor.screenshot("desktop");

  await visitor.press("Debugger");
  await visitor.sees(/F5 continue/, "#other-text");
  await visitor.type("print $1234+1\n");
  await visitor.sees(/\$1235/, "#other-text");
  await visitor.screenshot("debugger");
  await visitor.type("quit\n");
  await visitor.sees(/^$/, "#other-text");

  // RESTART, at the panel's lower right, ends in the monitor.
  await page.waitForSelector("body:not(.debugging)");
  const { width, height } = await page.locator("canvas").boundingBox();
  await page.click("canvas", { position: { x: width * 0.95, y: height * 0.96 } });
  await visitor.sees(/\*\s*$/);
  // A browser keeps Ctrl+Shift+I for itself.
  await page.click("summary");
  await page.getByRole("button", { name: /^BOOT/ }).click();
  await visitor.seesPrompt();
});

test("markup on the screen stays text", async (t) => {
  const visitor = await arrive(t);
  await visitor.type("<img src=x><b>");
  await visitor.sees(/<IMG SRC=X><B>/);
  assert.equal(await visitor.page.locator("#screen *").count(), 0);
});

test("a phone's keyboard types, corrects a word, and has Ctrl", async (t) => {
  const visitor = await arrive(t, PHONE);
  const { page } = visitor;
  await page.tap("canvas");
  const keyboard = await page.context().newCDPSession(page);
  const compose = (text) =>
    keyboard.send("Input.imeSetComposition", {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  await page.keyboard.insertText("wrong");
  await page.tap("#control");
  await page.keyboard.insertText("x");
  for (const text of ["h", "hw", "hwl", "hel", "hello"]) await compose(text);
  await page.keyboard.insertText("hello");
  await page.getByRole("button", { name: "Return" }).tap();
  await visitor.sees(/HELLO FROM THE 6800/);
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    PHONE.viewport.width,
  );
  await visitor.screenshot("phone");
});

test("the keyboard can leave the terminal, and axe finds no fault", async (t) => {
  const visitor = await arrive(t);
  const { page } = visitor;
  for (const key of ["Shift+Tab", "Enter", "Tab"]) await page.keyboard.press(key);
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "Return");

  await page.evaluate(axe.source);
  const faults = () =>
    page.evaluate(async () =>
      (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    );
  await page.click("summary");
  assert.deepEqual(await faults(), []);
  await visitor.press("Files on starter.dsk");
  assert.deepEqual(await faults(), []);
});

test("the bell sounds", async (t) => {
  const context = await newBrowser(t);
  await context.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (when) {
      window.wasHeard ||= this.buffer.getChannelData(0).some((sample) => Math.abs(sample) > 0.05);
      start.call(this, when);
    };
  });
  const visitor = await visit(context);
  await visitor.seesPrompt();
  await visitor.page.keyboard.press("Control+Shift+ArrowUp");
  await visitor.page.waitForFunction(() => window.wasHeard);
});

test("a hidden machine stands still, and does not make up the time", async (t) => {
  const context = await newBrowser(t);
  // The test turns the clock, and counts how often the page reads it.
  await context.addInitScript(() => {
    const now = performance.now.bind(performance);
    Object.assign(window, { readings: 0, skipped: 0 });
    performance.now = () => (window.readings++, now() + window.skipped);
    window.setHidden = (value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    };
  });
  const visitor = await visit(context);
  const { page } = visitor;
  await visitor.seesPrompt();
  await page.evaluate(() => window.setHidden(true));
  const readings = () => page.evaluate(() => window.readings);
  for (let before = -1, tries = 0; before !== (await readings()); tries++) {
    assert.ok(tries < 20, "the hidden page never rests");
    before = await readings();
    await page.waitForTimeout(500);
  }
  await page.evaluate(() => {
    window.skipped = 3600e3;
    window.setHidden(false);
  });
  await visitor.command("hello", /HELLO FROM THE 6800/);
  // The debugger shows the machine's own time, which must lack most of that hour.
  await visitor.press("Debugger");
  await visitor.sees(/CC=.* \d{1,3}\.\d+ s/, "#other-text");
});

test("a diskette for the 6809 gets a 6809, and the next one a 6800", async (t) => {
  const visitor = await arrive(t);
  await visitor.drop("mdos09.dsk", data("m6809/media/disks/mdos09-ss.dsk"));
  await visitor.sees(/MDOS09 .*\s+=\s*$/);
  await visitor.bootMdos();
});

test("a downloaded snapshot runs on in the program, and in another browser", async (t) => {
  const first = await arrive(t);
  await first.type("hel");
  await first.sees(/=HEL\s*$/);
  await first.press("Save a snapshot");
  const snapshot = await first.download("Download exorciser.snapshot");
  assert.match(exorciser("exec", "--restore", snapshot, "-c", "LO"), /HELLO FROM THE 6800/);

  const second = await arrive(t);
  await second.page.setInputFiles("#chooser", snapshot);
  await second.sees(/=HEL\s*$/);
  await second.command("lo", /HELLO FROM THE 6800/);
});
