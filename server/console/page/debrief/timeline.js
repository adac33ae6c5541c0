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
  let [newestLoad, cursor_s] = [0, 0];
  /** @type {ResponseOf<"GetSortieTimeline"> | undefined} */
  let charted;
  for (const chart of charts) {
    chart.plot.onpointerdown = chart.plot.onpointermove = (event) => event.buttons === 1 && seek(chart.timeAt(event));
    new ResizeObserver(() => chart.moveCursor(cursor_s)).observe(chart.plot);
  }

  /** Reads from the chart a quantity that a command does not have. @param {string} name @param {number} time_s */
  function chartedAt(name, time_s) {
    const series = charted?.series.find((each) => each.name === name);
    const i = charted?.time_s.filter((start_s) => start_s <= time_s).length ?? 0;
    return (Number(series?.low[i - 1]) + Number(series?.high[i - 1])) / 2;
  }

  return {
    element: h("section", { class: "card charts", "aria-label": "Timeline" }, ...charts.map(({ element }) => element)),
    /** @param {ResponseOf<"GetSortie">} detail @param {number} from_s @param {number} to_s */
    async show({ sortie, actions, episodes }, from_s, to_s) {
      const thisLoad = ++newestLoad;
      const stretch = await call("GetSortieTimeline", { sortie_id: sortie.id, from_s, to_s, max_points: POINTS });
      if (thisLoad !== newestLoad) return;
      charted = stretch;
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
        chart.moveCursor(cursor_s);
      });
    },
    /** @param {number} time_s */
    moveCursor(time_s) {
      cursor_s = time_s;
      for (const chart of charts) chart.moveCursor(time_s);
    },
    /** @param {Command} command */
    showValues(command) {
      /** @type {Record<string, unknown>} */
      const values = { ...command, emg_level_v: chartedAt("emg_level_v", command.time_s) };
      for (const chart of charts) {
        chart.showValues([0, ...chart.plan.lines.map(({ name, scale = 1 }) => Number(values[name]) * scale)]);
      }
    },
  };
}
