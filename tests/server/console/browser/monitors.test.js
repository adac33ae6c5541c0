import assert from "node:assert/strict";
import { assertFitsScreens, eventually, pilotState, region, shows } from "./browser.js";
import { scenarios } from "./scenario.js";

/** A minute of made-up ECG at 75 beats a minute. */
function heartbeats() {
  const rows = Array.from(
    { length: 60 * 250 },
    (_, i) => `${i / 250},${Math.exp(-(((i % 200) - 25) ** 2) / 9).toFixed(4)}`,
  );
  return ["time_s,ECG (mV)", ...rows].join("\n");
}

scenarios("the aircrew monitors", {
  async "show a panel only while their signal is connected"({ page, server }) {
    await server.flyLive("Alpha", () => ({ gz: 1 }));
    await page.goto(server.url);
    await shows(pilotState(page), "✓ Clear");
    assert.equal(await region(page, "Heart").count(), 0);

    const player = server.stream("heart", heartbeats());
    try {
      await shows(region(page, "Heart"), /Heart rate\s*75 bpm/);
      await assertFitsScreens(page);
    } finally {
      player.kill();
    }
    await eventually(
      () => region(page, "Heart").count(),
      (count) => count === 0,
    );
  },
});
