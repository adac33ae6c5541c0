import assert from "node:assert/strict";
import { eventually, maskAlpha, shows } from "./browser.js";
import { scenarios } from "./scenario.js";

const opacity = (page) => page.locator(".mask").evaluate((mask) => getComputedStyle(mask).opacity);

async function greyedOut(server) {
  const simulator = await server.open("Dome 1");
  await simulator.fly(30, { gz: 5 }, ({ picture }) => picture.field.half_angle_deg < 50);
  simulator.hold();
  return simulator;
}

/** The time is only for the log, and taken in the page, so that it leaves out the test's own delay in looking. */
async function fadeAfter(page, t, what, act) {
  await page.locator(".mask").evaluate((mask) => (mask.ontransitionend = () => (mask.dataset.ended_ms = Date.now())));
  const start_ms = Date.now();
  await act();
  await eventually(() => opacity(page), "0");
  const ended_ms = await page.locator(".mask").getAttribute("data-ended_ms");
  t.diagnostic(`clear ${ended_ms - start_ms} ms after the server ${what}`);
}

scenarios("the overlay", {
  async "puts the tunnel's edge where the server's degrees say, on a flat screen and in a dome"({ page, server }) {
    const simulator = await greyedOut(server);
    await page.goto(`${server.url}overlay?cockpit=nobody`);
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgba(0, 0, 0, 0)");

    // The circle alone, without the dimming inside it, so that half opacity is the edge.
    const narrow = ({ field }) => field.half_angle_deg < 50;
    const picture = await eventually(async () => (await simulator.state()).command.picture, narrow);
    const bare = { ...picture, brightness_center: 1, brightness_side: 1, contrast_center: 1, contrast_side: 1 };
    const edge_deg = picture.field.half_angle_deg;
    const tan = (angle_deg) => Math.tan((angle_deg * Math.PI) / 180);
    for (const [fov_deg, flat, out] of [
      [120, true, tan(edge_deg) / tan(60)],
      [200, false, edge_deg / 100],
    ]) {
      const alphas = await page.evaluate(
        async (given) => {
          const mask = new (await import("./view/mask.js")).Mask();
          mask.shape(given.fov_deg, 2, given.flat);
          mask.draw(given.bare);
          const { width, height } = mask.element;
          return [...mask.element.getContext("2d").getImageData(0, height / 2, width, 1).data].filter(
            (_, i) => i % 4 === 3,
          );
        },
        { fov_deg, flat, bare },
      );
      const open = alphas.filter((alpha) => alpha < 128).length / alphas.length;
      assert.ok(Math.abs(open - out) < 0.015, `${open} of the width is open, not ${out}`);
    }
  },

  async "fades when the server freezes or dies, and finds a cockpit given by id again"({ page, server, t }) {
    const { id } = await greyedOut(server);
    await page.goto(`${server.url}overlay?cockpit=${id}&fov=140`);
    await eventually(() => opacity(page), "1");
    await eventually(
      () => maskAlpha(page, 0, 0.5),
      ([side, centre]) => side === 255 && centre < 255,
    );

    await fadeAfter(page, t, "froze", () => server.signal("SIGSTOP"));
    server.signal("SIGCONT");
    await eventually(() => opacity(page), "1");
    await fadeAfter(page, t, "died", () => server.kill());

    await server.start();
    await server.open("Another");
    await greyedOut(server);
    await eventually(() => opacity(page), "1");
    await eventually(
      () => maskAlpha(page, 0),
      ([alpha]) => alpha === 255,
    );
  },

  async "says what is wrong with its address"({ page, server }) {
    await page.goto(`${server.url}overlay?fov=wide`);
    await shows(page.getByRole("alert"), 'fov is "wide"; expected degrees from 10 to 170');
  },
});
