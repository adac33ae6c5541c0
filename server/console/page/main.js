// The console's header, and the choice between its two pages, whose addresses are #live/COCKPIT and #debrief/SORTIE.

import { debriefPage } from "./debrief/page.js";
import { setToken } from "./link/api.js";
import { stayConnected } from "./link/session.js";
import { livePage } from "./live/page.js";
import { button, notice } from "./widgets/actions.js";
import { h, setText } from "./widgets/dom.js";

const live = livePage();
const debrief = debriefPage();
const tabs = [h("a", { href: "#live" }, "Live"), h("a", { href: "#debrief" }, "Debrief")];
const connection = h("p", { class: "connection", role: "status", "aria-label": "Connection" }, "… Connecting");
const signOut = button("Sign out", () => {
  setToken("");
  location.reload();
});
signOut.hidden = true;

document.body.append(
  h(
    "header",
    {},
    h("img", { src: "icon.svg", alt: "" }),
    h("span", { class: "brand" }, "bioconaid"),
    h("nav", { "aria-label": "Pages" }, ...tabs),
    connection,
    signOut,
    live.flyButton,
  ),
  h("main", {}, live.element, debrief.element),
  notice,
);

function route() {
  const [, name, rest] = /^#?([^/]*)\/?(.*)$/.exec(location.hash) ?? [];
  const chosen = new URLSearchParams(`chosen=${rest}`).get("chosen") || undefined;
  [live, debrief].forEach((page, i) => {
    page.element.hidden = (page === debrief) !== (name === "debrief");
    tabs[i].setAttribute("aria-current", page.element.hidden ? "false" : "page");
    if (!page.element.hidden) page.open(chosen);
  });
}

/** @param {boolean} allowed */
function allowControl(allowed) {
  for (const fieldset of document.querySelectorAll("fieldset.controlling"))
    fieldset.toggleAttribute("disabled", !allowed);
}

addEventListener("hashchange", route);
route();
allowControl(false);

stayConnected({
  connected(info) {
    signOut.hidden = info.role === "anyone";
    setText(connection, signOut.hidden ? "✓ Connected" : `✓ Connected as ${info.role}`, "good");
    allowControl(info.role !== "observer");
    live.connected(info);
    debrief.connected(info);
  },
  listed: live.listed,
  lost() {
    setText(connection, "✕ Server lost, trying again", "worst");
    allowControl(false);
    live.lost();
  },
});
