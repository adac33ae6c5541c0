// A test with a server and a page of its own. Any script error, breach of the content policy or request to another
// host fails it.

import assert from "node:assert/strict";
import test from "node:test";
import { DESKTOP, PATIENCE_MS, launch } from "./browser.js";
import { Server } from "./server.js";

export const HOSTILE = `=1+1 <img src=x onerror="document.title='run'"> "q" ../a\\b`;

/** @param {Record<string, (setting: {page, server: Server, t}) => Promise<void>>} tests */
export function scenarios(subject, tests, settings = "") {
  test(subject, async (suite) => {
    const browser = await launch();
    for (const [name, run] of Object.entries(tests)) {
      if (!name.includes(process.env.ONLY ?? "")) continue;
      await suite.test(name, async (t) => {
        const server = await new Server().start(settings);
        const page = await browser.newPage({ viewport: DESKTOP });
        const faults = [];
        page.setDefaultTimeout(PATIENCE_MS);
        page.on("pageerror", (error) => faults.push(error.stack));
        page.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
        page.on("request", (request) => new URL(request.url()).hostname === "127.0.0.1" || faults.push(request.url()));
        try {
          await run({ page, server, t });
        } finally {
          await page.context().close();
          await server.remove();
          assert.deepEqual([...new Set(faults)], []);
        }
      });
    }
    await browser.close();
  });
}
