// The last half minute of a cockpit. Nothing older is kept, so the page may stay open all day.

import { Chart } from "../widgets/chart.js";
import { PLANS } from "../widgets/chart_plans.js";
import { h } from "../widgets/dom.js";

const WINDOW_S = 30;
const REDRAW_S = 0.15;
const MOST_ROWS = 2000; // Bounds the memory when a host's clock runs very slowly.

export class Strip {
  /** @type {import("../widgets/chart.js").Row[]} */
  rows = [];

  /** @param {import("../widgets/chart.js").ChartPlan} plan */
  constructor(plan) {
    this.chart = new Chart(plan);
  }

  /** @param {number} time_s @param {(number | null)[]} values */
  add(time_s, values) {
    this.rows.push([time_s, ...values]);
    while (this.rows.length > MOST_ROWS || Number(this.rows[0][0]) < time_s - WINDOW_S) this.rows.shift();
  }

  /** @param {number} now_s @param {import("../widgets/chart.js").Note[]} notes */
  draw(now_s, notes = []) {
    const end_s = Math.max(now_s, WINDOW_S);
    this.chart.draw(this.rows, [end_s - WINDOW_S, end_s], notes);
  }
}

/** @returns {Panel} */
export function stripCharts() {
  const { raw: rawPlan, ...plans } = PLANS;
  const strips = Object.values(plans).map((plan) => new Strip(plan));
  const raw = new Strip(rawPlan);
  /** @type {import("../widgets/chart.js").Note[]} */
  let marks = [];
  /** @type {Cockpit | undefined} */
  let last;
  let drawn_s = NaN;
  /** @type {number[]} The lowest and highest raw EMG since time flown last advanced. */
  let extremes = [];
  return {
    element: h(
      "section",
      { class: "card charts", "aria-label": "Charts" },
      ...[...strips, raw].map((s) => s.chart.element),
    ),
    clear() {
      for (const strip of [...strips, raw]) strip.rows = [];
      [marks, extremes, last, drawn_s] = [[], [], undefined, NaN];
    },
    receive({ cockpit, raw_emg }) {
      const time_s = cockpit.time_flown_s;
      const samples = [...extremes, ...raw_emg.map(Number).filter(Number.isFinite)];
      if (samples.length) extremes = [Math.min(...samples), Math.max(...samples)];
      if (last && time_s <= last.time_flown_s) return;
      if (last && cockpit.mark !== last.mark) marks = [...marks.slice(-20), { from_s: time_s, text: cockpit.mark }];
      /** @type {Record<string, unknown>} */
      const values = { ...cockpit.command, emg_level_v: cockpit.emg?.emg_v };
      for (const strip of strips) {
        const { lines } = strip.chart.plan;
        strip.add(
          time_s,
          lines.map(({ name, scale = 1 }) => (values[name] === undefined ? null : Number(values[name]) * scale)),
        );
      }
      if (last && extremes.length) {
        raw.add((last.time_flown_s + time_s) / 2, [extremes[0]]);
        raw.add(time_s, [extremes[1]]);
      }
      extremes = [];
      last = cockpit;
    },
    show({ cockpit }) {
      raw.chart.element.dataset.absent = cockpit.emg ? "" : "No electrodes connected";
      for (const strip of strips) strip.chart.showValues(strip.rows.at(-1));
      // The lines move only a few pixels in this time, and drawing them is most of the page's work.
      if (cockpit.time_flown_s < drawn_s + REDRAW_S) return;
      drawn_s = cockpit.time_flown_s;
      strips.forEach((strip, i) => {
        strip.draw(cockpit.time_flown_s, i === 0 ? marks : marks.map((mark) => ({ ...mark, text: "" })));
      });
      raw.draw(cockpit.time_flown_s);
    },
  };
}
