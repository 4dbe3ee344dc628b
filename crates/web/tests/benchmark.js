// `npm run bench` prints how soon the page shows its prompt, and what it costs at the prompt. It
// borrows the tests' server and browser, and judges nothing.
// EXORCISER_PAGE names the built page (target/dist/web by default).

import { test as measure } from "node:test";
import { arrive, newBrowser, visit } from "./support.js";

const VISITS = 7;
const IDLE_MS = 10_000;

/** The seconds of CPU time that the page's process, and its main thread alone, have used. */
async function cpuMeter(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const valueOf = (wanted) => metrics.find(({ name }) => name === wanted).value;
    return { process: valueOf("ProcessTime"), thread: valueOf("ThreadTime") };
  };
}

measure("from asking for the page to the starter's prompt, with an empty cache", async (t) => {
  const [times, cpuTimes] = [[], []];
  for (let count = 0; count < VISITS; count++) {
    const context = await newBrowser(t);
    await context.addInitScript(() => {
      new MutationObserver(() => {
        const text = document.getElementById("screen")?.textContent ?? "";
        if (/\n=\s*$/.test(text)) window.promptAt ??= performance.now();
      }).observe(document, { childList: true, subtree: true });
    });
    const visitor = await visit(context);
    await visitor.seesPrompt();
    times.push(Math.round(await visitor.page.evaluate(() => window.promptAt)));
    const cpu = await cpuMeter(visitor.page);
    cpuTimes.push(Math.round((await cpu()).process * 1e3));
    await visitor.page.close();
  }
  const sorted = (values) => values.sort((a, b) => a - b).join(", ");
  t.diagnostic(`${sorted(times)} ms by the clock`);
  t.diagnostic(`${sorted(cpuTimes)} ms of CPU time`);
});

measure("at the prompt", async (t) => {
  const visitor = await arrive(t);
  const { page } = visitor;
  const cpu = await cpuMeter(page);
  const report = async (system) => {
    // The drive's motor and the browser's optimising compiler come to rest first.
    await page.waitForTimeout(IDLE_MS);
    const before = await cpu();
    await page.waitForTimeout(IDLE_MS);
    const after = await cpu();
    const share = (part) => `${(((after[part] - before[part]) * 1e5) / IDLE_MS).toFixed(1)}%`;
    t.diagnostic(`${system}: ${share("process")} of a core (main thread ${share("thread")})`);
  };
  await report("the starter");
  await visitor.bootMdos();
  await report("MDOS");
});
