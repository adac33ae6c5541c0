// A chart over time flown, drawn by dygraphs. Lines differ in their dashes as well as in colour.

import { h, setText } from "./dom.js";
import { clockTime, fixed } from "./wording.js";

/**
 * @typedef {{name: string, label: string, scale?: number}} Line `name` is that of a series in a timeline.
 * @typedef {{title: string, unit: string, digits: number, span: [number, number], lines: Line[], x_is_number?: boolean}}
 *   ChartPlan The y axis covers at least `span`. With `x_is_number`, x is not a time, and each line may have its own.
 * @typedef {(number | null)[]} Row The time, then a value for each line.
 * @typedef {{from_s: number, to_s?: number, text: string}} Note A mark, or with `to_s` a shaded stretch.
 */

const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

const PENS = [
  { color: "#62b8ff", strokeWidth: 2 },
  { color: "#ffc857", strokeWidth: 1.5, strokePattern: [7, 4] },
  { color: "#5fd69a", strokeWidth: 1.5, strokePattern: [2, 3] },
  { color: "#e79cff", strokeWidth: 1.5, strokePattern: [9, 3, 2, 3] },
];

// The other plug-ins are not needed, and the legend plug-in writes inline styles, which the content policy forbids.
const library = /** @type {{PLUGINS: unknown[], Plugins: Record<string, unknown>}} */ (
  /** @type {unknown} */ (Dygraph)
);
library.PLUGINS = [library.Plugins.Axes, library.Plugins.Grid];

/** Round values, at least 14 pixels apart. @param {number} low @param {number} high @param {number} pixels */
function valueTicks(low, high, pixels) {
  const least = ((high - low) * 14) / Math.max(pixels, 28);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const ticks = [];
  // A label at the very top would be pushed down onto the next.
  for (let i = Math.ceil(low / step); i * step <= high - least / 4; i++)
    ticks.push({ v: i * step, label: SHORT.format(i * step || 0) });
  return ticks;
}

/** Round values, far enough apart for labels that stand side by side. @type {typeof valueTicks} */
const wideTicks = (low, high, pixels) => valueTicks(low, high, pixels / 3);

/** Whole steps of the clock, about 80 pixels apart. @param {number} from_s @param {number} to_s @param {number} pixels */
function timeTicks(from_s, to_s, pixels) {
  const least_s = ((to_s - from_s) * 80) / Math.max(pixels, 80);
  const step_s = [0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800].find((step) => step >= least_s);
  const every_s = step_s ?? 3600 * Math.ceil(least_s / 3600);
  const ticks = [];
  for (let i = Math.ceil(Math.max(from_s, 0) / every_s); i * every_s <= to_s; i++) {
    ticks.push({ v: i * every_s, label: clockTime(i * every_s, every_s < 1 ? 1 : 0) });
  }
  return ticks;
}

/** @param {number | null} value @param {number} otherwise */
const numberOr = (value, otherwise) => (value === null || Number.isNaN(value) ? otherwise : value);

export class Chart {
  /** @type {Note[]} */ #notes = [];
  /** @type {InstanceType<typeof Dygraph> | undefined} */ #graph;
  /** @type {Parameters<Chart["draw"]> | undefined} */ #drawn;
  #values;
  #resizing;
  #canvas = h("div", { class: "canvas" });
  #cursor = h("div", { class: "cursor", hidden: "" });

  /** @param {ChartPlan} plan */
  constructor(plan) {
    this.plan = plan;
    this.#values = plan.lines.map(() => h("b"));
    const keys = plan.lines.map(({ label }, i) => h("span", { class: `key pen${i}` }, label, this.#values[i]));
    this.plot = h("div", { class: "plot", "aria-hidden": "true" }, this.#canvas, this.#cursor);
    const title = h("span", { class: "title" }, plan.title, h("small", {}, plan.unit));
    this.element = h("figure", { class: "chart", "aria-label": plan.title }, h("figcaption", {}, title, ...keys));
    this.element.append(this.plot);
    this.#resizing = new ResizeObserver(() => {
      if (this.plot.clientWidth > 0) this.#graph?.resize(this.plot.clientWidth, this.plot.clientHeight);
      if (this.#drawn) this.draw(...this.#drawn);
    });
    this.#resizing.observe(this.plot);
  }

  destroy() {
    this.#resizing.disconnect();
    this.#graph?.destroy();
  }

  /** @param {Row[]} rows @param {[number, number]} window_s @param {Note[]} notes */
  draw(rows, window_s, notes = []) {
    this.#drawn = [rows, window_s, notes];
    this.#notes = notes;
    if (!this.#graph && this.plot.clientWidth === 0) return;
    let [low, high] = this.plan.span;
    for (const row of rows) {
      for (let i = 1; i < row.length; i++)
        [low, high] = [Math.min(low, numberOr(row[i], low)), Math.max(high, numberOr(row[i], high))];
    }
    if (low > high) [low, high] = [0, 0];
    const margin = 0.06 * (high - low) || 1;
    const file = /** @type {number[][]} */ (rows.length ? rows : [[0, ...this.plan.lines.map(() => null)]]);
    const options = {
      dateWindow: window_s,
      valueRange: /** @type {[number, number]} */ ([
        low - margin,
        high + (notes.some(({ text }) => text) ? 5 : 1.5) * margin,
      ]),
    };
    if (this.#graph) this.#graph.updateOptions({ file, ...options });
    else this.#graph = new Dygraph(this.#canvas, file, { ...this.#style(), ...options });
  }

  /** Writes a row's values into the legend. @param {Row | undefined} row */
  showValues(row) {
    this.#values.forEach((value, i) => setText(value, row ? fixed(row[i + 1], this.plan.digits) : ""));
  }

  /** @param {number} time_s */
  moveCursor(time_s) {
    if (!this.#graph) return;
    const [from_s, to_s] = this.#graph.xAxisRange();
    this.#cursor.hidden = time_s < from_s || time_s > to_s;
    this.#cursor.style.left = `${this.#graph.toDomXCoord(time_s)}px`;
  }

  /** @param {MouseEvent} event */
  timeAt(event) {
    return this.#graph?.toDataXCoord(event.clientX - this.plot.getBoundingClientRect().left) ?? 0;
  }

  #style() {
    const labels = this.plan.lines.map((_, i) => `line${i}`);
    return {
      width: this.plot.clientWidth,
      height: this.plot.clientHeight,
      labels: ["time", ...labels],
      series: Object.fromEntries(labels.map((label, i) => [label, PENS[i]])),
      connectSeparatedPoints: this.plan.x_is_number ?? false,
      highlightCircleSize: 0,
      interactionModel: {},
      gridLineColor: "#34465c",
      axisLineColor: "#34465c",
      axisLabelFontSize: 11,
      axes: {
        x: { ticker: this.plan.x_is_number ? wideTicks : timeTicks },
        y: { ticker: valueTicks, axisLabelWidth: 32 },
      },
      underlayCallback: this.#annotate.bind(this),
    };
  }

  /** @param {CanvasRenderingContext2D} pen @param {{x: number, y: number, w: number, h: number}} area
   * @param {Readonly<InstanceType<typeof Dygraph>>} graph */
  #annotate(pen, area, graph) {
    pen.font = "11px system-ui, sans-serif";
    const free_from = [area.x, area.x];
    for (const { from_s, to_s, text } of this.#notes) {
      const [left, right] = [graph.toDomXCoord(from_s) ?? 0, graph.toDomXCoord(to_s ?? from_s) ?? 0];
      if (right < area.x || left > area.x + area.w) continue;
      const [x, line] = [Math.max(left, area.x), to_s === undefined ? 0 : 1];
      pen.fillStyle = line ? "#ffffff17" : "#6c8199";
      pen.fillRect(x, area.y, Math.max(1, right - x), area.h);
      if (x < free_from[line]) continue;
      pen.fillStyle = "#c9d6e5";
      pen.fillText(text, x + 4, line ? area.y + area.h - 4 : area.y + 9);
      free_from[line] = x + 8 + pen.measureText(text).width;
    }
  }
}
