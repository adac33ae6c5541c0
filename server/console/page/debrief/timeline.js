// A sortie's charts, over any stretch of it.

import { call } from "../link/api.js";
import { Chart } from "../widgets/chart.js";
import { PLANS } from "../widgets/chart_plans.js";
import { h } from "../widgets/dom.js";
import { stateWording } from "../widgets/wording.js";
import { timelineRows } from "./timeline_rows.js";

const POINTS = 600;

/** @param {(time_s: number) => void} seek */
export function timeline(seek) {
  const charts = Object.values(PLANS).map((plan) => new Chart(plan));
  let [turn, cursor_s] = [0, 0];
  for (const chart of charts) {
    chart.plot.onpointerdown = chart.plot.onpointermove = (event) => event.buttons === 1 && seek(chart.timeAt(event));
    new ResizeObserver(() => chart.point(cursor_s)).observe(chart.plot);
  }
  return {
    element: h("section", { class: "card charts", "aria-label": "Timeline" }, ...charts.map(({ element }) => element)),
    /** @param {SortieDetail} detail @param {number} from_s @param {number} to_s */
    async show({ sortie, actions, episodes }, from_s, to_s) {
      const own = ++turn;
      const stretch = await call("GetSortieTimeline", { sortie_id: sortie.id, from_s, to_s, max_points: POINTS });
      if (own !== turn) return;
      const marks = actions.filter(({ kind }) => kind === "mark").map(({ time_s, text }) => ({ from_s: time_s, text }));
      const notes = [...episodes.map((episode) => ({ ...episode, text: stateWording(episode.state).word })), ...marks];
      charts.forEach((chart, i) => {
        const { lines } = chart.plan;
        chart.element.dataset.absent = stretch.series.some(({ name }) => name === lines[0].name) ? "" : "Not recorded";
        chart.draw(
          timelineRows(stretch, lines),
          [from_s, to_s],
          i ? notes.map((note) => ({ ...note, text: "" })) : notes,
        );
        chart.point(cursor_s);
      });
    },
    /** @param {number} time_s */
    point(time_s) {
      cursor_s = time_s;
      for (const chart of charts) chart.point(time_s);
    },
    /** @param {Command} command */
    read(command) {
      /** @type {Record<string, unknown>} */
      const values = { ...command };
      for (const chart of charts) {
        chart.read([
          0,
          ...chart.plan.lines.map(({ name, scale = 1 }) => (name in values ? Number(values[name]) * scale : null)),
        ]);
      }
    },
  };
}
