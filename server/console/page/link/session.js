// Keeps the page connected: asks for a token when the server wants one, and comes back after a restart.

import { h, modal } from "../widgets/dom.js";
import { Refusal, UNAUTHENTICATED, call, setToken, sleep, stream, token } from "./api.js";

/** @param {boolean} refused */
async function askForToken(refused) {
  const input = h("input", { type: "password", required: "", autocomplete: "off" });
  const form = h(
    "form",
    { method: "dialog" },
    h("h2", {}, "This server needs a token"),
    h("p", { role: "alert" }, refused ? "✕ That token is not known." : "It is kept until this tab closes."),
    h("label", {}, "Token", input),
    h("button", { class: "primary" }, "Sign in"),
  );
  await modal("Sign in", form).closed;
  setToken(input.value.trim());
}

/**
 * Never returns.
 * @param {{connected(info: ResponseOf<"GetServerInfo">): void, listed(cockpits: Cockpit[]): void, lost(): void}} page
 */
export async function stayConnected(page) {
  for (;;) {
    try {
      page.connected(await call("GetServerInfo", {}, { signal: AbortSignal.timeout(4000) }));
      await stream("ListCockpits", {}, ({ cockpits }) => page.listed(cockpits), 6000).ended;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.code === UNAUTHENTICATED) {
        await askForToken(token !== "");
        continue;
      }
    }
    page.lost();
    await sleep(500);
  }
}
