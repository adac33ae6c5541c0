// What happened in a sortie, in order. Each entry leads to its moment.

import { button } from "../widgets/actions.js";
import { card, h } from "../widgets/dom.js";
import { clock, fixed, stateWording } from "../widgets/wording.js";

/** @param {Episode} episode */
function ofEpisode({ state, from_s, to_s, peak_gz }) {
  const { text, tone } = stateWording(state);
  const said = `${text}, ${fixed(to_s - from_s, 1)} s at ${fixed(peak_gz, 1)} G`;
  return { time_s: from_s, text: said, tone: tone === "worst" ? "bad" : tone };
}

/** @param {SortieAction} action */
function ofAction({ time_s, kind, text, who, values }) {
  const score = kind === "strain" && values.score ? `, score ${fixed(Number(values.score))}` : "";
  const sign = kind === "mark" ? "⚑ " : kind === "strain" ? "Strain: " : "";
  return {
    time_s,
    text: `${sign}${text}${score}${who && kind !== "strain" ? ` (${who})` : ""}`,
    tone: kind === "mark" ? "" : "quiet",
  };
}

/** @param {(time_s: number) => void} seek */
export function events(seek) {
  const list = h("ol");
  // One stop for Tab and arrow keys within, since a long sortie has thousands.
  list.onkeydown = (event) => {
    const here = /** @type {HTMLElement} */ (event.target);
    const item = here.parentElement;
    const next = { ArrowDown: item?.nextElementSibling, ArrowUp: item?.previousElementSibling }[
      event.key
    ]?.querySelector("button");
    if (!next) return;
    event.preventDefault();
    for (const stop of list.querySelectorAll('[tabindex="0"]')) stop.setAttribute("tabindex", "-1");
    next.tabIndex = 0;
    next.focus();
  };
  return {
    element: card("Events", "events", list),
    /** @param {SortieDetail} detail */
    open({ actions, episodes, abridged }) {
      const all = [...actions.map(ofAction), ...episodes.map(ofEpisode)].sort((a, b) => a.time_s - b.time_s);
      list.replaceChildren(
        ...all.map(({ time_s, text, tone }, i) => {
          const entry = button("", () => seek(time_s), { tabindex: i ? "-1" : "0" });
          entry.append(h("time", {}, clock(time_s)), h("span", { "data-tone": tone }, text));
          return h("li", {}, entry);
        }),
      );
      if (abridged || !all.length) list.append(h("li", { class: "quiet" }, abridged ? "Some are left out." : "None."));
    },
  };
}
