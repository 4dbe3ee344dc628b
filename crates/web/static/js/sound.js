// Plays the module's samples. The sound device runs only while there is something to hear.

/** @import { Page } from "./exorciser.js" */

/** More than the longest rest between two ticks. */
const SECONDS_AHEAD = 0.15;

export class Sound {
  /** @type {AudioContext | undefined} */
  #context;
  #page;
  #rate = 0;
  /** When the samples given so far run out, by the context's clock. */
  #playedUntil = 0;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    // A browser allows no sound before the visitor has done something.
    const start = () => {
      if (this.#context || !("AudioContext" in window)) return;
      this.#rate = page.start_sound();
      this.#context = new AudioContext({ sampleRate: this.#rate });
    };
    addEventListener("click", start, { capture: true });
    addEventListener("keydown", start, { capture: true });
  }

  update() {
    const context = this.#context;
    if (!context) return;
    const start = Math.max(this.#playedUntil, context.currentTime);
    const count = Math.floor((context.currentTime + SECONDS_AHEAD - start) * this.#rate);
    const samples = this.#page.samples(Math.max(count, 0));
    if (samples.length > 0) {
      const buffer = context.createBuffer(1, samples.length, this.#rate);
      buffer.getChannelData(0).set(samples);
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(context.destination);
      source.start(start);
      this.#playedUntil = start + buffer.duration;
      if (context.state !== "running") void context.resume();
    } else if (context.state === "running" && this.#playedUntil <= context.currentTime) {
      void context.suspend();
    }
  }
}
