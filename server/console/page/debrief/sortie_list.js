// The recorded sorties, newest first.

import { call } from "../link/api.js";
import { button } from "../widgets/actions.js";
import { card, h } from "../widgets/dom.js";
import { clockTime, fixed, sortieDate, sortieName, stateWording } from "../widgets/wording.js";

/** @param {v1.Sortie} sortie */
function entry(sortie) {
  const link = h(
    "a",
    { href: `#debrief/${encodeURIComponent(sortie.id)}`, "data-id": sortie.id },
    h("b", {}, sortieName(sortie)),
  );
  if (sortie.problem) {
    link.append(h("span", { "data-tone": "bad" }, `✕ ${sortie.problem}`));
    return link;
  }
  const worst = ["gloc", "blackout", "redout", "greyout"].find((state) => sortie.episode_counts[state]) ?? "clear";
  const { text, tone } = stateWording(`STATE_${worst.toUpperCase()}`);
  const notes = [clockTime(sortie.totals?.duration_s ?? 0), fixed(sortie.totals?.peak_gz, 1, " G")];
  if (sortie.recording) notes.push("recording");
  if (sortie.debriefed) notes.push("debriefed");
  link.append(
    h("em", { "data-tone": tone === "worst" ? "bad" : tone }, text),
    h("span", {}, sortieDate(sortie)),
    h("span", {}, notes.join(" · ")),
  );
  return link;
}

export function sortieList() {
  /** @type {v1.Sortie[]} */ let sorties = [];
  let [chosenId, nextPage] = ["", ""];
  const links = h("nav", { "aria-label": "Recorded sorties" });
  const filter = h("input", { type: "search", "aria-label": "Find a sortie", placeholder: "Pilot, cockpit or date" });
  const more = button("Older sorties", () => load(nextPage), { hidden: "" });

  function show() {
    const words = filter.value.toLowerCase().split(" ");
    const found = sorties.filter((sortie) => {
      const text = `${sortieName(sortie)} ${sortie.cockpit} ${sortie.started} ${sortieDate(sortie)}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
    const focused = links.contains(document.activeElement);
    links.replaceChildren(...found.map(entry));
    for (const link of links.querySelectorAll("a")) {
      link.ariaCurrent = String(link.dataset.id === chosenId);
      if (focused && link.hash === location.hash) link.focus();
    }
  }
  filter.oninput = show;

  async function load(page_token = "") {
    const page = await call("ListSorties", { page_token });
    const ids = new Set(page.sorties.map(({ id }) => id));
    const kept = sorties.filter(({ id }) => !ids.has(id));
    // When the first page is loaded again, the older pages that are already shown stay in the list.
    if (page_token) [sorties, nextPage] = [[...kept, ...page.sorties], page.next_page_token];
    else if (page.next_page_token && sorties.length > page.sorties.length) sorties = [...page.sorties, ...kept];
    else [sorties, nextPage] = [page.sorties, page.next_page_token];
    more.hidden = !nextPage;
    show();
    return sorties;
  }

  return {
    element: card("Sorties", "sorties", filter, links, more),
    load: () => load(),
    /** @param {string} id */
    highlight(id) {
      chosenId = id;
      show();
    },
  };
}
