// Downloads, which are the only requests that the page makes after it has loaded.

import { showProgress } from "./messages.js";

/** @import { Intake } from "./exorciser.js" */

const STALL_MS = 30_000;

/**
 * @param {string} address It may be relative to the page's.
 * @returns {URL}
 */
export function webAddress(address) {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw `${address}: not an http or https address`;
}

/** @param {URL} url */
export function fileNameOf(url) {
  const name = url.pathname.split("/").at(-1) || "diskette.dsk";
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/**
 * Gives up as soon as the file is too large for `intake`, or the server falls silent.
 * @param {URL} url
 * @param {Intake} intake
 */
export async function fetchFile(url, intake) {
  const stopper = new AbortController();
  const watch = () => setTimeout(() => stopper.abort(), STALL_MS);
  let timer = watch();
  const name = fileNameOf(url);
  try {
    showProgress(`Downloading ${name}`);
    const response = await fetch(url, { credentials: "omit", signal: stopper.signal });
    if (!response.ok || !response.body) {
      throw `${url}: the server answered ${response.status} ${response.statusText}`.trim();
    }
    const announced = Number(response.headers.get("Content-Length"));
    const reader = response.body.getReader();
    const pieces = [];
    let size = 0;
    for (let piece; (piece = (await reader.read()).value);) {
      clearTimeout(timer);
      timer = watch();
      pieces.push(piece);
      size += piece.length;
      intake.check_size(name, Math.max(size, announced), (pieces[0] ?? piece).subarray(0, 16));
      showProgress(`Downloading ${name}: ${Math.round(size / 1024)} KiB`);
    }
    return new Uint8Array(await new Blob(pieces).arrayBuffer());
  } catch (error) {
    if (typeof error === "string") throw error;
    if (stopper.signal.aborted) throw `${url}: the server has stopped answering`;
    // A browser does not tell a page which of these it was.
    throw `${url}: cannot be downloaded. The server is out of reach, or does not let other sites read the file. Download it yourself, and drop it here.`;
  } finally {
    clearTimeout(timer);
    stopper.abort();
    showProgress("");
  }
}
