/** Prints how long a page takes to open, scroll and search: `node test/page/measure.js [MESSAGES]`. */
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { median } from "../bench/measure.js";
import { ROOT } from "../support/cli.js";
import { launch } from "./chromium.js";

const RUNS = 5;
const count = process.argv[2] ?? "10000";

/** In the page. The times are in milliseconds, and the first counts from the start of loading. */
async function timeInPage() {
  const frame = () => new Promise(requestAnimationFrame);
  const painted = () => frame().then(() => new Promise((resolve) => setTimeout(resolve)));
  const times = {};
  while (document.querySelector("#list .row") === null) await frame();
  await painted();
  times["open, to the first rows painted"] = performance.now();
  for (const view of ["list", "flow"]) {
    document.getElementById(`show-${view}`).click();
    await painted();
    const start = await frame();
    for (let i = 0; i < 120; i++) {
      document.getElementById(view).scrollTop += 120;
      times[`a frame of scrolling the ${view}`] = ((await frame()) - start) / (i + 1);
    }
  }
  const search = document.getElementById("search");
  for (const [name, text] of [
    ["the first search", "imsi"],
    ["a later search", "4477009005"],
  ]) {
    const start = performance.now();
    search.value = text;
    search.dispatchEvent(new Event("input"));
    await painted();
    times[name] = performance.now() - start;
  }
  return times;
}

const browser = await launch();
try {
  const input = join(browser.directory, "capture.pcap");
  execFileSync(process.execPath, [join(ROOT, "test/bench/generate.js"), input, count]);
  const file = browser.write([input]);
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    const { page } = await browser.open(file);
    // Unlike the other times, this one is not stretched by what else the machine is doing.
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable");
    const { metrics } = await session.send("Performance.getMetrics");
    const seconds = metrics.find(({ name }) => name === "ProcessTime").value;
    runs.push({
      ...(await page.evaluate(timeInPage)),
      "open, in processor time of the page's process": 1000 * seconds,
    });
    await page.close();
  }
  console.log(`${count} messages, ${(statSync(file).size / 1e6).toFixed(1)} MB, median of ${RUNS} runs`);
  console.log(`Chromium ${browser.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
  for (const name of Object.keys(runs[0]))
    console.log(`${name}: ${median(runs.map((run) => run[name])).toFixed(1)} ms`);
} finally {
  await browser.close();
}
