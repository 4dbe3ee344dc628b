// A server on loopback, headless Chromium, and a visitor who works the page as a person would.
//
// EXORCISER_PAGE names the built page, EXORCISER_PROGRAM the program, and EXORCISER_TEST_DATA the
// test data.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

const root = resolve(import.meta.dirname, "../../..");
export const pageFolder = resolve(root, process.env.EXORCISER_PAGE ?? "target/dist/web");
const program = resolve(root, process.env.EXORCISER_PROGRAM ?? "target/debug/exorciser");
const testData = resolve(root, process.env.EXORCISER_TEST_DATA ?? "../shared");
const scratch = mkdtempSync(join(tmpdir(), "exorciser-page-"));

/** Long enough for a loaded machine. */
const PATIENCE_MS = 120_000;
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export const dataPath = (path) => join(testData, path);
export const data = (path) => readFileSync(dataPath(path));

/** Runs the program, which must succeed, and gives what it printed. */
export const exorciser = (...words) =>
  execFileSync(program, words, { encoding: "utf8", stdio: "pipe" });

/** Writes a file into a new folder, and gives its path. */
export function scratchFile(name, bytes) {
  const path = join(mkdtempSync(join(scratch, "file-")), name);
  writeFileSync(path, bytes);
  return path;
}

/** What the server has beside the page: bytes, or a function that answers the request. */
export const served = new Map();

const server = createServer((request, response) => {
  const { pathname } = new URL(request.url, "http://127.0.0.1");
  const file = join(pageFolder, pathname === "/" ? "index.html" : pathname);
  const body = served.get(pathname) ?? (existsSync(file) ? readFileSync(file) : undefined);
  if (typeof body === "function") return body(response);
  response.writeHead(body ? 200 : 404, {
    "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
  });
  response.end(body);
}).listen(0, "127.0.0.1");
await once(server, "listening");
export const origin = `http://127.0.0.1:${server.address().port}`;

const browser = await chromium.launch({
  executablePath: "/usr/bin/chromium",
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-proxy-server",
    // No name resolves, so nothing but our own server can be reached.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ],
});

after(async () => {
  await browser.close();
  server.closeAllConnections();
  server.close();
  rmSync(scratch, { recursive: true });
});

export const PHONE = {
  viewport: { width: 390, height: 760 },
  deviceScaleFactor: 3,
  isMobile: true,
  hasTouch: true,
};

/**
 * A browser with empty storage. The test fails if a script throws, if anything is sent, or if a
 * request is made for another server.
 */
export async function newBrowser(test, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on(
    "request",
    (request) => request.method() === "GET" || faults.push(`${request.method()} ${request.url()}`),
  );
  await context.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => {
      faults.push(`a request for ${route.request().url()}`);
      return route.abort();
    },
  );
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return context;
}

export async function visit(context, query = "") {
  const visitor = new Visitor(await context.newPage());
  await visitor.page.goto(`${origin}/${query}`);
  return visitor;
}

/** A visitor at the starter diskette's prompt. */
export async function arrive(test, options) {
  const visitor = await visit(await newBrowser(test, options));
  await visitor.seesPrompt();
  return visitor;
}

class Visitor {
  constructor(page) {
    this.page = page;
    page.on("dialog", (dialog) => dialog.accept());
  }

  /** Waits until the text of an element matches. */
  async sees(pattern, selector = "#screen") {
    const matches = ([source, selector]) =>
      new RegExp(source).test(document.querySelector(selector).textContent);
    try {
      await this.page.waitForFunction(matches, [pattern.source, selector], { polling: 50 });
    } catch {
      const [text, messages] = [
        await this.page.textContent(selector),
        await this.page.textContent("#messages"),
      ];
      assert.fail(`${selector} never matched ${pattern}:\n${text}\n${messages}`);
    }
  }

  seesPrompt() {
    return this.sees(/(^|\n)=\s*$/);
  }

  isTold(pattern) {
    return this.sees(pattern, "#messages");
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async type(text) {
    await this.page.focus("#keyboard");
    await this.page.keyboard.type(text);
  }

  /** Types a command, and waits for its answer and the next prompt. */
  async command(line, answer) {
    await this.type(`${line}\n`);
    await this.sees(new RegExp(`${answer.source}[^]*=\\s*$`));
  }

  async drop(name, bytes) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(
          new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name),
        );
        return transfer;
      },
      [name, Buffer.from(bytes).toString("base64")],
    );
    await this.page.dispatchEvent("#picture", "drop", { dataTransfer });
  }

  async bootMdos() {
    await this.drop("mdos.dsk", data("media/disks/mdos304-ss.dsk"));
    await this.sees(/MDOS +3\.05\s+=\s*$/);
  }

  /** Presses a button, and gives the path of the file that it downloads. */
  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return scratchFile(download.suggestedFilename(), readFileSync(await download.path()));
  }

  /** Waits until the browser's storage has a file of that name with that text somewhere in it. */
  async hasStored(name, text = "") {
    const isStored = ([name, text]) =>
      new Promise((resolve) => {
        indexedDB.open("exorciser").onsuccess = ({ target: { result: database } }) => {
          database.transaction("files").objectStore("files").get(name).onsuccess = ({
            target: { result: file },
          }) => {
            database.close();
            resolve(Boolean(file) && new TextDecoder("latin1").decode(file.bytes).includes(text));
          };
        };
      });
    const end = Date.now() + PATIENCE_MS;
    while (!(await this.page.evaluate(isStored, [name, text]))) {
      assert.ok(Date.now() < end, `${name} was never stored with "${text}"`);
      await this.page.waitForTimeout(100);
    }
  }

  /** Leaves a picture in target/, for a person to look at. */
  screenshot(name) {
    return this.page.screenshot({ path: join(root, `target/page-screenshots/${name}.png`) });
  }
}
