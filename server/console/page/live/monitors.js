// The aircrew monitors. Each has a card only while its signal is connected.

import { call } from "../link/api.js";
import { sentence } from "../widgets/actions.js";
import { Chart } from "../widgets/chart.js";
import { card, fill, h, setText } from "../widgets/dom.js";
import { clockTime, fixed } from "../widgets/wording.js";

/** @type {Words} */
const TITLES = { heart: "Heart", reg: "Head impedance", eeg: "EEG", evoked: "Evoked potentials" };
const POLL_MS = 1000;
const MOST_LINES = 4;

/** @param {MonitorPanel["events"]} events @param {number} count */
const newest = (events, count) => events.slice(-count).map(({ time_s, text }) => `${clockTime(time_s)} ${text}`);

/** One row for each x of any trace. @param {MonitorPanel["traces"]} traces */
function rowsOf(traces) {
  /** @type {Map<number, (number | null)[]>} */ const rows = new Map();
  traces.forEach(({ x, y }, line) =>
    x.forEach((at, i) => {
      const row = rows.get(at) ?? [at, ...traces.map(() => null)];
      row[line + 1] = Number(y[i]); // JSON spells NaN as text.
      rows.set(at, row);
    }),
  );
  return [...rows].sort(([a], [b]) => a - b).map(([, row]) => row);
}

/** @param {string} kind */
function monitorCard(kind) {
  const [verdict, readings, figure] = [h("p"), h("dl", { class: "facts" }), h("div")];
  const [axis, events] = [h("p", { class: "fine axis" }), h("div", { class: "fine" })];
  /** @type {Chart | undefined} */ let chart;
  return {
    element: card(TITLES[kind] ?? kind, "monitor", verdict, readings, figure, axis, events),
    remove() {
      chart?.destroy();
      this.element.remove();
    },
    /** @param {MonitorPanel} panel */
    show(panel) {
      if (panel.warning) setText(verdict, `▲ ${sentence(panel.warning)}`, "warn");
      else setText(verdict, sentence(panel.status), "quiet");
      fill(readings, panel.readings, (all) =>
        all.flatMap(({ label, value, decimals, unit }) => [
          h("dt", {}, label),
          h("dd", {}, fixed(value, decimals, ` ${unit}`)),
        ]),
      );
      fill(events, newest(panel.events, 3), (texts) => texts.map((text) => h("p", {}, text)));

      const traces = panel.traces.filter(({ x }) => x.length > 1).slice(0, MOST_LINES);
      const lines = traces.map(({ label }) => ({ name: label, label }));
      fill(figure, [panel.y_label, lines], () => {
        chart?.destroy();
        const plan = { title: "", unit: panel.y_label, digits: 0, lines, x_is_number: true };
        chart = lines.length ? new Chart({ ...plan, span: [Infinity, -Infinity] }) : undefined;
        return chart ? [chart.element] : [];
      });
      setText(axis, chart ? panel.x_label : "");
      const rows = rowsOf(traces);
      chart?.draw(rows, [rows[0][0] ?? 0, rows[rows.length - 1][0] ?? 1]);
    },
  };
}

/** @param {() => string} cockpitId @returns {Panel & {strains: HTMLElement}} */
export function monitorPanels(cockpitId) {
  const element = h("div", { class: "further monitors", hidden: "" });
  const strains = h("div", { class: "fine", hidden: "" });
  /** @type {Map<string, ReturnType<typeof monitorCard>>} */ const cards = new Map();
  let asked_ms = -Infinity;

  /** @param {MonitorPanel[]} panels */
  function showAll(panels) {
    element.hidden = panels.length === 0;
    for (const [kind, shown] of cards) {
      if (panels.some((panel) => panel.kind === kind)) continue;
      shown.remove();
      cards.delete(kind);
    }
    for (const panel of panels) {
      const shown = cards.get(panel.kind) ?? monitorCard(panel.kind);
      if (!cards.has(panel.kind)) element.append(shown.element);
      cards.set(panel.kind, shown);
      shown.show(panel);
    }
    const found = newest(panels.find(({ kind }) => kind === "reg")?.events ?? [], 2);
    strains.hidden = found.length === 0;
    fill(strains, found, (texts) => [h("b", {}, "In the head impedance"), ...texts.map((text) => h("p", {}, text))]);
  }

  return {
    element,
    /** The strains found in the head impedance. The coach's card shows them beside its own. */
    strains,
    clear: () => showAll([]),
    show({ cockpit }) {
      if (cockpit.monitors.length === 0) return showAll([]);
      if (performance.now() - asked_ms < POLL_MS) return;
      asked_ms = performance.now();
      call("GetMonitors", { cockpit_id: cockpitId() }).then(
        ({ panels }) => cockpit.id === cockpitId() && showAll(panels),
        () => showAll([]),
      );
    },
  };
}
