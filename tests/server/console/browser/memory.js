// Shows whether the live page's memory stays flat: node tests/server/console/browser/memory.js MINUTES
// The first minute is left out, since the charts fill in it. Exits 1 if the heap or the document grows after that.

import { DESKTOP, launch } from "./browser.js";
import { Server } from "./server.js";

const server = await new Server().start();
const browser = await launch();
try {
  const pull = (time_s) => ({ gz: 4 + 3 * Math.sin(time_s / 4), synthetic_effort: time_s % 3 < 2.5 ? 0.7 : 0 });
  await server.flyLive("Alpha", pull);
  const page = await browser.newPage({ viewport: DESKTOP });
  await page.goto(server.url);
  const inspector = await page.context().newCDPSession(page);
  await inspector.send("Performance.enable");

  const samples = [];
  console.log("minute,heap_mb,nodes,listeners");
  for (let minute = 1; minute <= Number(process.argv[2] ?? 10); minute++) {
    await page.waitForTimeout(60_000);
    await inspector.send("HeapProfiler.collectGarbage");
    const { metrics } = await inspector.send("Performance.getMetrics");
    const sample = Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
    console.log([minute, (sample.JSHeapUsedSize / 1e6).toFixed(2), sample.Nodes, sample.JSEventListeners].join());
    samples.push(sample);
  }
  const [first, last] = [samples[0], samples.at(-1)];
  if (last.JSHeapUsedSize > 1.25 * first.JSHeapUsedSize || last.Nodes > 1.5 * first.Nodes) process.exitCode = 1;
} finally {
  await browser.close();
  await server.remove();
}
