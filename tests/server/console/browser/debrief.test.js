import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertFitsScreens, button, eventually, load, maskAlpha, pilotState, region, shows, tabTo } from "./browser.js";
import { HOSTILE, scenarios } from "./scenario.js";

/** Five seconds level, a marked pull of twelve at 6 G, and three level. */
async function record(server, name, mark, emg_v) {
  const simulator = await server.open("Alpha", { subject: { name } });
  await simulator.fly(5, { gz: 1, emg_v: 0 });
  await simulator.call("AddMark", { text: mark });
  await simulator.fly(12, { gz: 6, emg_v });
  await simulator.fly(3.25, { gz: 1, emg_v: 0 });
  await simulator.call("CloseCockpit");
  const finished = async () => (await server.call("ListSorties")).sorties.every((sortie) => sortie.finished);
  await eventually(finished, true);
  return simulator.sortie_id;
}

async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, label).click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

scenarios("the debrief", {
  async "scrubs through a sortie with the pilot's view, and compares it"({ page, server }) {
    await record(server, "Strained", "Break turn", 3);
    await record(server, "Relaxed", "Break turn", 0);
    await page.goto(server.url);
    await page.getByRole("link", { name: "Debrief", exact: true }).click();
    await shows(page.getByRole("heading", { level: 1 }), /Relaxed|Strained/);
    await page.getByRole("link", { name: /Relaxed/ }).click();
    await shows(page.getByRole("heading", { level: 1 }), "Relaxed");
    await shows(load(page), "1.0 G");

    await tabTo(page, page.getByRole("slider", { name: "Time in the sortie" }));
    for (let presses = 0; presses < 16; presses++) await page.keyboard.press("ArrowRight");
    await shows(pilotState(page), "✕ G-LOC");
    assert.equal(await load(page).innerText(), "6.0 G");
    assert.deepEqual(await maskAlpha(page, 0.5), [255]);
    await region(page, "Events")
      .getByRole("button", { name: /Break turn/ })
      .click();
    await shows(pilotState(page), "✓ Clear");
    await page.keyboard.press("ArrowDown");
    await shows(page.locator(".events :focus"), /Greyout|Blackout|Strain/);
    await button(page, "Zoom in").click();
    await button(page, "Play").click();
    await shows(load(page), "6.0 G");
    await button(page, "Pause").click();

    await page.getByRole("link", { name: /Strained/ }).click();
    await shows(page.getByRole("heading", { level: 1 }), "Strained");
    const choice = page.getByLabel("Compare with");
    const leastReserves = async () => {
      const rows = region(page, "Compare").locator("tbody", { hasText: "Break turn" }).locator("tr");
      await rows.first().waitFor();
      return Promise.all([0, 1].map(async (i) => parseInt(await rows.nth(i).locator("td").nth(6).innerText())));
    };
    await choice.selectOption("Itself without EMG feedback");
    const [strained, rerun] = await leastReserves();
    assert.ok(strained > 0 && rerun === 0, `${strained} and ${rerun}`);
    await choice.selectOption(await choice.getByRole("option", { name: /Relaxed/ }).innerText());
    await shows(page.locator(".sides"), /Strained[^]*Relaxed/);
    assert.deepEqual(await leastReserves(), [strained, 0]);
    await assertFitsScreens(page);
  },

  async "keeps answers, saves the report and the CSV, and leaves hostile text as text"({ page, server }) {
    const id = await record(server, HOSTILE, HOSTILE, 0);
    await page.goto(`${server.url}#debrief/${encodeURIComponent(id)}`);
    await shows(page.getByRole("heading", { level: 1 }), HOSTILE);
    await region(page, "Events").getByText(HOSTILE).waitFor();

    const answer = region(page, "The pilot's answers").getByRole("textbox").first();
    await answer.fill(`</textarea>${HOSTILE}`);
    await page.keyboard.press("Tab");
    await shows(page.getByRole("navigation", { name: "Recorded sorties" }), /debriefed/);
    await page.reload();
    assert.equal(await answer.inputValue(), `</textarea>${HOSTILE}`);
    assert.equal(await page.locator("main img").count(), 0);

    const csv = await download(page, "Export CSV");
    assert.match(csv.name, /^\w[^/\\<>"]*\.csv$/);
    assert.ok(Math.abs(csv.text.trim().split("\n").length - 2001) <= 1, "a header, and 20 s at 100 Hz");
    assert.doesNotMatch(csv.text, /(^|,)"?=/m);

    const report = await download(page, "Save report");
    assert.match(report.name, /^\w[^/\\<>"]*\.html$/);
    await page.goto("about:blank");
    await page.setContent(report.text);
    assert.ok((await page.locator("body").innerText()).includes(`</textarea>${HOSTILE}`));
    assert.equal(await page.locator("img, script").count(), 0);
  },

  async "says so when there is no such sortie"({ page, server }) {
    await page.goto(`${server.url}#debrief`);
    await page.getByText("No sortie has been recorded yet").waitFor();
    await page.goto(`${server.url}#debrief/nothing`);
    await shows(page.locator(".debrief .empty"), /nothing/);
  },
});
