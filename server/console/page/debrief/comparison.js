// One sortie beside another, or beside itself flown again without EMG feedback.

import { call } from "../link/api.js";
import { attempt } from "../widgets/actions.js";
import { Chart } from "../widgets/chart.js";
import { PLANS } from "../widgets/chart_plans.js";
import { card, h, tableHead } from "../widgets/dom.js";
import { clockTime, fixed, sortieDate, sortieName } from "../widgets/wording.js";
import { merged, timelineRows } from "./timeline_rows.js";

/** @type {Record<string, (stretch: Stretch) => string>} */
const COLUMNS = {
  Time: ({ totals }) => clockTime(totals.duration_s),
  "EMG feedback": ({ emg_feedback_share }) => fixed(100 * emg_feedback_share, 0, "%"),
  Straining: ({ straining_s }) => fixed(straining_s, 0, " s"),
  "Peak G": ({ totals }) => fixed(totals.peak_gz, 1),
  "Least PV": ({ totals }) => fixed(totals.least_pv_mmhg),
  "Least reserve": ({ totals }) => fixed(100 * totals.least_reserve, 0, "%"),
  Greyout: ({ totals }) => fixed(totals.greyout_s, 1, " s"),
  Blackout: ({ totals }) => fixed(totals.blackout_s, 1, " s"),
  "G-LOC": ({ totals }) => fixed(totals.gloc_s, 1, " s"),
};

const RERUNS = [
  { text: "Itself without EMG feedback", request: { what_if: { emg_feedback: false } } },
  { text: "Itself with EMG feedback throughout", request: { what_if: { emg_feedback: true } } },
  { text: "Itself without a suit", request: { what_if: { settings: { suit: "none" } } } },
];

/** @param {{name: string, first?: Stretch, second?: Stretch}} manoeuvre */
function pair({ name, first, second }) {
  const rows = [first, second].map((stretch, i) =>
    h(
      "tr",
      {},
      h("td", {}, i ? "B" : "A"),
      ...Object.values(COLUMNS).map((cell) => h("td", {}, stretch ? cell(stretch) : "–")),
    ),
  );
  rows[0].prepend(h("th", { scope: "rowgroup", rowspan: "2" }, name));
  return h("tbody", {}, ...rows);
}

export function comparison() {
  let sortie_id = "";
  /** @type {RequestOf<"CompareSorties">[]} What each choice asks for. */
  let requests = [];
  const choice = h("select");
  const sides = h("p", { class: "sides", role: "status" });
  const table = h("table");
  const charts = [PLANS.pressure, PLANS.reserve].map((plan) => {
    const lines = ["A", "B"].map((label) => ({ ...plan.lines[0], label }));
    return new Chart({ ...plan, span: [0, 100], lines });
  });
  const result = h(
    "div",
    { hidden: "" },
    h("div", { class: "charts" }, ...charts.map(({ element }) => element)),
    h("div", { class: "wide" }, table),
  );
  const chosen = () => requests[choice.selectedIndex] ?? {};

  async function compare() {
    const request = chosen();
    result.hidden = true;
    sides.replaceChildren(choice.selectedIndex ? "Comparing…" : "");
    if (!choice.selectedIndex) return;
    const [compared, ...timelines] = await Promise.all([
      call("CompareSorties", { sortie_id, ...request }),
      call("GetSortieTimeline", { sortie_id, max_points: 500 }),
      call("GetSortieTimeline", {
        sortie_id: request.other_sortie_id ?? sortie_id,
        what_if: request.what_if,
        max_points: 500,
      }),
    ]).finally(() => sides.replaceChildren());
    if (request !== chosen()) return;
    const { first, second, manoeuvres } = compared;
    sides.replaceChildren(h("b", {}, "A"), first.label, h("b", {}, "B"), second.label);
    const whole = { name: "Whole sortie", first: first.whole, second: second.whole };
    table.replaceChildren(
      tableHead(["Manoeuvre", "Sortie", ...Object.keys(COLUMNS)]),
      ...[whole, ...manoeuvres].map(pair),
    );
    result.hidden = false;
    for (const chart of charts) {
      const [a, b] = timelines.map((timeline) => timelineRows(timeline, chart.plan.lines.slice(0, 1)));
      chart.draw(merged(a, b), [0, Math.max(1, a.at(-1)?.[0] ?? 0, b.at(-1)?.[0] ?? 0)]);
    }
  }
  choice.onchange = () => attempt(compare);

  return {
    element: card("Compare", "comparison", h("label", {}, "Compare with", choice), sides, result),
    chosen,
    /** @param {v1.Sortie} sortie @param {v1.Sortie[]} sorties */
    open(sortie, sorties) {
      sortie_id = sortie.id;
      const others = sorties.filter(({ id, problem }) => id !== sortie.id && !problem);
      const choices = [
        { text: "Nothing", request: {} },
        ...RERUNS,
        ...others.map((other) => ({
          text: `${sortieName(other)}, ${sortieDate(other)}`,
          request: { other_sortie_id: other.id },
        })),
      ];
      requests = choices.map(({ request }) => ({ ...request }));
      choice.replaceChildren(...choices.map(({ text }) => h("option", {}, text)));
      compare();
    },
  };
}
