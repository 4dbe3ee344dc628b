// Keeps the shelf in the browser's storage.
//
// The format is version 1 of the IndexedDB database "exorciser". Its store "files" holds a
// `StoredFile` for each file, and its store "settings" holds strings. A later format takes a higher
// version, and migrates in `onupgradeneeded`; a page that is too old for it then stores nothing.

import { byId } from "./dom.js";
import { reasonOf, tell } from "./messages.js";

/** @import { Change, Kind, Page } from "./exorciser.js" */

/**
 * @typedef {object} StoredFile
 * @property {string} name
 * @property {Kind} kind
 * @property {Uint8Array} bytes
 * @property {string | undefined} source The address that it was downloaded from.
 * @property {string} revision New at each write, so that a tab can tell that another has written.
 */

const NAME = "exorciser";
const VERSION = 1;
const RETRY_MS = 5000;
/** Output that is written a piece at a time is stored no oftener than this. */
const REST_MS = 100;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @param {number} ms */
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @param {unknown} [error] */
function showTrouble(error) {
  const warning = byId("unstored");
  if (error && warning.hidden) {
    tell("error", "This browser cannot store your changes. Download them before you leave.");
  }
  warning.hidden = !error;
  if (error) {
    warning.textContent = `Changes cannot be stored, and will be lost when you leave: ${reasonOf(error)}`;
  }
}

export class Database {
  /** @type {IDBDatabase | undefined} */
  #connection;
  /** @type {unknown} Why there is no connection. */
  #failure;
  /** @type {Map<string, string>} The revision of each file that this tab last read or wrote. */
  #revisions = new Map();
  /** @type {Map<string, string>} */
  #settings = new Map();
  #otherTabs = new BroadcastChannel(NAME);
  #page;
  #isWorking = false;
  /** Whether leaving the page now would lose something. */
  hasUnstored = false;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    this.#otherTabs.onmessage = ({ data: name }) => {
      if (page.shelf().some((row) => row.name === name)) {
        tell("notice", `Another tab has changed ${name}. Reload this one to see that change.`);
      }
    };
  }

  /** Fills the shelf. If the storage cannot be used, the page says so and works without it. */
  async open() {
    try {
      const request = indexedDB.open(NAME, VERSION);
      request.onupgradeneeded = () => {
        request.result.createObjectStore("files", { keyPath: "name" });
        request.result.createObjectStore("settings", { keyPath: "name" });
      };
      const connection = await resultOf(request);
      connection.onversionchange = () => connection.close();
      const transaction = connection.transaction(["files", "settings"]);
      /** @type {[StoredFile[], {name: string, value: string}[]]} */
      const [files, settings] = await Promise.all([
        resultOf(transaction.objectStore("files").getAll()),
        resultOf(transaction.objectStore("settings").getAll()),
      ]);
      for (const { name, kind, bytes, source, revision } of files) {
        this.#page.load(name, kind, bytes, source);
        this.#revisions.set(name, revision);
      }
      this.#settings = new Map(settings.map(({ name, value }) => [name, value]));
      this.#connection = connection;
    } catch (error) {
      this.#failure = error;
      showTrouble(error);
    }
  }

  /** @param {string} name */
  setting(name) {
    return this.#settings.get(name);
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  remember(name, value) {
    if (this.#settings.get(name) === value) return;
    this.#settings.set(name, value);
    try {
      this.#connection
        ?.transaction("settings", "readwrite")
        .objectStore("settings")
        .put({ name, value });
    } catch (error) {
      showTrouble(error);
    }
  }

  /** Stores every change that the shelf has, unless that is under way already. */
  async storeChanges() {
    this.hasUnstored ||= this.#page.has_unstored();
    if (this.#isWorking) return;
    this.#isWorking = true;
    let failure;
    while (this.#page.has_unstored()) {
      failure = undefined;
      // A file that does not fit must not keep the others out.
      for (const change of this.#page.take_changes()) {
        await this.#store(change).catch((error) => {
          failure = error;
          this.#page.mark_unstored(change.name);
        });
        change.free();
      }
      showTrouble(failure);
      this.hasUnstored = this.#page.has_unstored();
      await sleep(failure ? RETRY_MS : REST_MS);
    }
    this.#isWorking = false;
  }

  /**
   * Looking and writing are one transaction, so no other tab can come between them.
   * @param {Change} change
   */
  async #store({ name, kind, bytes, source }) {
    if (!this.#connection) throw this.#failure;
    const transaction = this.#connection.transaction("files", "readwrite");
    const files = transaction.objectStore("files");
    /** @type {StoredFile | undefined} */
    const old = await resultOf(files.get(name));
    if (old && old.revision !== this.#revisions.get(name)) {
      this.#page.make_way(name, old.kind, old.bytes, old.source);
      this.#revisions.set(name, old.revision);
      return;
    }
    const revision = crypto.getRandomValues(new Uint32Array(2)).join("-");
    if (bytes) files.put(/** @satisfies {StoredFile} */ ({ name, kind, bytes, source, revision }));
    else files.delete(name);
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? "the browser gave no reason");
    });
    this.#revisions.set(name, revision);
    this.#otherTabs.postMessage(name);
  }
}
