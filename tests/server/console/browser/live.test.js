import assert from "node:assert/strict";
import { assertFitsScreens, button, eventually, load, maskAlpha, pilotState, region, shows, tabTo } from "./browser.js";
import { HOSTILE, scenarios } from "./scenario.js";

const connection = (page) => page.getByRole("status", { name: "Connection" });

async function unconscious(server, name) {
  const simulator = await server.open(name);
  await simulator.fly(30, { gz: 8 }, ({ state }) => state === "STATE_GLOC");
  simulator.hold();
  return simulator;
}

scenarios("the live page", {
  async "watches two cockpits, and switches one's effect off by keyboard"({ page, server }) {
    const calm = await server.open("Alpha");
    await calm.fly(1, { gz: 1 });
    calm.hold();
    const bravo = await unconscious(server, "Bravo");
    await page.goto(server.url);
    await shows(pilotState(page), "✓ Clear");
    assert.deepEqual(await maskAlpha(page, 0, 0.5), [0, 0]);

    const tile = page.getByRole("button", { name: /Bravo/ });
    await shows(tile, /8\.0 G[^]*G-LOC/);
    await tabTo(page, tile);
    await page.keyboard.press("Enter");
    await shows(pilotState(page), "✕ G-LOC");
    await shows(page.getByRole("alert", { name: "Alarms" }), /G-LOC/);
    await shows(page.getByRole("figure", { name: "Load" }), /8\.0/);
    await eventually(
      () => maskAlpha(page, 0, 0.5),
      ([side, centre]) => side === 255 && centre === 255,
    );

    const effect = page.getByRole("switch", { name: "Effect" });
    await tabTo(page, effect);
    await page.keyboard.press("Space");
    await shows(effect, /OFF/);
    await eventually(
      () => maskAlpha(page, 0, 0.5),
      ([side, centre]) => side === 0 && centre === 0,
    );
    await eventually(bravo.state, ({ command }) => command.status === "STATUS_OFF");
    assert.equal((await calm.state()).switches.effect, true);
    assert.equal(await pilotState(page).innerText(), "✕ G-LOC");
    await assertFitsScreens(page);
  },

  async "works every other control, and keeps hostile names as text"({ page, server }) {
    const simulator = await unconscious(server, HOSTILE);
    await page.goto(server.url);
    await page.getByRole("button", { name: HOSTILE }).click();
    await page.reload();

    await page.getByLabel("Pilot's name").fill(HOSTILE);
    await button(page, "Apply").click();
    await eventually(async () => (await simulator.state()).subject.name, HOSTILE);
    assert.equal((await simulator.state()).pilot_state, "STATE_GLOC", "a new name must not reset the pilot");

    await page.getByRole("combobox", { name: "Manoeuvre" }).fill(HOSTILE);
    await page.keyboard.press("Enter");
    await shows(page.locator(".marked"), `Flying: ${HOSTILE}`);
    assert.equal(await page.locator("main img").count(), 0);
    await page.getByRole("combobox", { name: "Manoeuvre" }).fill("x".repeat(5000));
    await page.keyboard.press("Enter");
    await shows(page.locator(".notice"), /✕ Text/);

    await button(page, "Reset to a rested pilot").click();
    await shows(pilotState(page), "✓ Clear");

    await page.getByLabel("Pilot profile").selectOption("novice");
    await page.getByRole("combobox", { name: /^Model/ }).selectOption("classic");
    await button(page, "Apply").click();
    await eventually(
      simulator.state,
      ({ settings }) => settings.model === "classic" && settings["pilot.name"] === "novice",
    );

    for (const name of ["EMG feedback", "Suit failure", "Pause"]) await page.getByRole("switch", { name }).click();
    await eventually(simulator.state, ({ switches: s }) => !s.emg_feedback && s.suit_failed && s.paused);
    await shows(page.getByRole("alert", { name: "Alarms" }), /Suit failed/);
  },

  async "shows the coach's scores, the needle and the warning against straining at 1 G"({ page, server }) {
    const simulator = await server.open("Alpha");
    await simulator.fly(1.5, { gz: 5, emg_v: 0 });
    await simulator.fly(7, { gz: 5, emg_v: 3 });
    await simulator.fly(5, { gz: 1, emg_v: 0 });
    await page.goto(server.url);
    await shows(region(page, "Straining coach").getByRole("table"), /late|breath held/);

    await button(page, "2 V").click();
    await eventually(simulator.state, ({ coaching }) => coaching.tracking?.commanded_v === 2);
    for (const [emg_v, advice] of [
      [1, /Harder/],
      [2, /Hold it/],
      [3, /Ease off/],
    ]) {
      await simulator.fly(2, { gz: 1, emg_v });
      await shows(region(page, "Tracking exercise"), advice);
    }
    await simulator.fly(60, { gz: 1, emg_v: 3 }, (command) => command.unloaded_strain);
    simulator.hold();
    await shows(page.getByRole("alert", { name: "Alarms" }), /straining without G/);
    await shows(region(page, "Straining coach"), /a precaution, not a medical figure/);
  },

  async "is flown and calibrated from the keyboard"({ page, server }) {
    await page.goto(server.url);
    await page.getByText("No cockpit is flying").waitFor();
    await tabTo(page, button(page, "Fly it yourself"));
    await page.keyboard.press("Enter");
    await tabTo(page, page.getByRole("slider", { name: "G to pull" }));
    const own = async () => (await server.call("ListCockpits")).cockpits[0];
    const before = (await own()).emg.calibration;

    for (let presses = 0; presses < 4; presses++) await page.keyboard.press("ArrowRight");
    await page.keyboard.down("s");
    await eventually(own, ({ command }) => command.gz === 3 && command.emg_v > 2 && command.suit_mmhg > 20);
    await page.keyboard.up("s");
    await eventually(own, ({ command }) => command.emg_v < 0.5);

    await tabTo(page, button(page, "Calibrate…"));
    await page.keyboard.press("Enter");
    await button(page, "Measure rest").press("Enter");
    await button(page, "Measure strain").press("Enter");
    await page.keyboard.down("s");
    await shows(page.getByRole("dialog"), /✓ Calibrated/);
    await page.keyboard.up("s");
    await page.keyboard.press("Escape");
    const { calibration } = (await own()).emg;
    assert.notDeepEqual(calibration, before);
    assert.ok(calibration.strain[0] > 5 * calibration.rest[0]);

    await button(page, "Land").press("Enter");
    await page.getByText("No cockpit is flying").waitFor();
  },

  async "clears the picture when the server dies, and finds its cockpit again by name"({ page, server }) {
    await server.open("Alpha");
    await unconscious(server, "Bravo");
    await page.goto(`${server.url}#live/Bravo`);
    await shows(pilotState(page), "✕ G-LOC");

    await server.kill();
    await shows(connection(page), /Server lost/);
    await eventually(() => page.locator(".live .mask").evaluate((mask) => getComputedStyle(mask).opacity), "0");
    assert.ok(await page.getByRole("switch", { name: "Effect" }).isDisabled());

    await server.start();
    for (const name of ["Charlie", "Alpha"]) await server.open(name);
    await page.getByText("“Bravo” is not flying").waitFor();
    const bravo = await server.open("Bravo");
    await bravo.fly(1, { gz: 2 });
    await shows(load(page), "2.0 G");
    await page.getByRole("switch", { name: "Effect" }).click();
    await eventually(bravo.state, ({ switches }) => !switches.effect);
  },
});
