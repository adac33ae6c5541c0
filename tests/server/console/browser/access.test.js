import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { button, eventually, shows } from "./browser.js";
import { scenarios } from "./scenario.js";

const token = (role) => `${role}/test,token=0123456789`;
const access = (role) => `[access.${role}]\nrole = "${role}"\ntoken = "${token(role)}"\n`;

async function signIn(page, secret) {
  await page.getByLabel("Token").fill(secret);
  await page.keyboard.press("Enter");
}

scenarios(
  "a server with tokens",
  {
    async "asks for one, and lets an observer only watch"({ page, server }) {
      server.token = token("instructor");
      const simulator = await server.open("Alpha");
      const addresses = [];
      page.on("request", (request) => addresses.push(request.url()));
      page.on("websocket", (socket) => addresses.push(socket.url()));
      await page.goto(server.url);
      await signIn(page, "wrong");
      await shows(page.getByRole("dialog"), /That token is not known/);

      await signIn(page, token("observer"));
      await shows(page.getByRole("status", { name: "Pilot's state" }), /Clear/);
      for (const control of await page.locator("main .cockpit :is(button, input, select):visible").all()) {
        assert.ok(await control.isDisabled(), `${await control.innerText()} is enabled`);
      }
      assert.ok(await button(page, "Fly it yourself").isDisabled());
      await page.getByRole("link", { name: "Debrief", exact: true }).click();
      await page.getByText("only an instructor may read them").waitFor();

      await page.getByRole("link", { name: "Live" }).click();
      await button(page, "Sign out").click();
      await signIn(page, token("instructor"));
      await page.getByRole("switch", { name: "Effect" }).click();
      await eventually(simulator.state, ({ switches }) => !switches.effect);
      assert.deepEqual(
        addresses.filter((address) => address.includes("0123456789")),
        [],
      );

      await page.goto(`${server.url}overlay#token=${token("observer")}`);
      await eventually(() => page.title(), "bioconaid overlay: Alpha");
    },
  },
  access("instructor") + access("observer"),
);

scenarios("a page from another origin", {
  async "can neither read, control nor frame the console"({ page, server }) {
    const simulator = await server.open("Alpha");
    const other = createServer((_, response) => response.end("<!doctype html>")).listen(0, "127.0.0.1");
    await once(other, "listening");
    // Its own page, since the refusals that the browser logs here are not faults.
    const foreign = await page.context().browser().newPage();
    await foreign.goto(`http://127.0.0.1:${other.address().port}/`);
    other.close();
    other.closeAllConnections();

    const outcomes = await foreign.evaluate(
      async ([url, cockpit_id]) => {
        const body = JSON.stringify({ cockpit_id, effect: false });
        await fetch(`${url}api/SetSwitches`, { method: "POST", mode: "no-cors", body }).catch(() => {});
        const read = await fetch(`${url}api/ListCockpits`, { method: "POST" }).then(
          () => "read",
          () => "refused",
        );
        const socket = new WebSocket(`${url.replace("http", "ws")}api/ListCockpits`);
        const opened = await new Promise((resolve) => {
          [socket.onopen, socket.onerror] = [() => resolve("opened"), () => resolve("refused")];
        });
        const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { src: url }));
        await new Promise((resolve) => (frame.onload = resolve));
        return [read, opened];
      },
      [server.url, simulator.id],
    );

    assert.deepEqual(outcomes, ["refused", "refused"]);
    assert.notEqual(foreign.frames()[1].url(), server.url);
    assert.equal((await simulator.state()).switches.effect, true);
  },
});
