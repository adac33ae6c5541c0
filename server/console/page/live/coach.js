// The straining coach: the cue, and the score of each strain.

import { sentence } from "../widgets/actions.js";
import { card, fill, h, setText, tableHead } from "../widgets/dom.js";
import { fixed } from "../widgets/wording.js";

/** @param {v1.Strain} strain */
function row({ cue, score, effort, lead_s, cycle_s, exchange_s }) {
  const cells = [fixed(score), fixed(100 * effort, 0, "%"), fixed(lead_s, 1), fixed(cycle_s, 1), fixed(exchange_s, 1)];
  const verdict = h("th", { scope: "row", "data-tone": cue === "good" ? "good" : "warn" }, cue);
  return h("tr", {}, verdict, ...cells.map((cell) => h("td", {}, cell)));
}

/** @param {HTMLElement} impedanceStrains @returns {Panel} */
export function coachPanel(impedanceStrains) {
  const cue = h("p", { class: "cue", role: "status", "aria-label": "Cue" });
  const strains = h("tbody");
  const unloaded = h("b");
  const bar = h("progress", { "aria-label": "Straining without G" });
  return {
    element: card(
      "Straining coach",
      "coach",
      cue,
      h(
        "div",
        { class: "strains" },
        h("table", {}, tableHead(["Strain", "Score", "Effort", "Lead s", "Cycle s", "Breath s"]), strains),
      ),
      impedanceStrains,
      h("p", { class: "spread" }, "Straining without G", unloaded),
      bar,
      h("p", { class: "fine" }, "In the last minute. The default limit is a precaution, not a medical figure."),
    ),
    show({ cockpit: { coaching } }) {
      if (!coaching) return;
      const [sign, tone] = coaching.cue === "good" ? ["✓", "good"] : ["▲", "warn"];
      setText(cue, coaching.cue ? `${sign} ${sentence(coaching.cue)}` : "No cue", coaching.cue ? tone : "quiet");
      fill(strains, coaching.strains.slice(-5).reverse(), (newest) =>
        newest.length
          ? newest.map(row)
          : [h("tr", {}, h("td", { colspan: "6", class: "none" }, "Each strain is scored here."))],
      );
      const { unloaded_strain_s, unloaded_strain_limit_s } = coaching;
      setText(unloaded, `${fixed(unloaded_strain_s)} of ${fixed(unloaded_strain_limit_s)} s`);
      bar.value = unloaded_strain_s / unloaded_strain_limit_s || 0;
      bar.dataset.tone = bar.value >= 1 ? "bad" : "warn";
    },
  };
}
