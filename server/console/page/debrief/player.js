// Plays a sortie, or jumps to any moment of it, and shows what the pilot saw.

import { call } from "../link/api.js";
import { PilotView } from "../view/pilot_view.js";
import { attempt, button } from "../widgets/actions.js";
import { h, setText } from "../widgets/dom.js";
import { vitals } from "../widgets/vitals.js";
import { STATUSES, clockTime } from "../widgets/wording.js";
import { events } from "./events.js";
import { timeline } from "./timeline.js";

const NARROWEST_S = 2;
const PLAY_STEP_MS = 40;

export function player() {
  /** @type {ResponseOf<"GetSortie"> | undefined} */ let detail;
  let [now_s, end_s, from_s, span_s, timer] = [0, 0, 0, 0, 0];
  let fetching = false;

  const view = new PilotView();
  const status = h("p", { class: "status" });
  view.element.append(status);
  const condition = vitals();
  const charts = timeline(seek);
  const eventList = events(seek);
  const slider = h("input", { type: "range", min: "0", step: "any", "aria-label": "Time in the sortie" });
  const time = h("output");
  const play = button("Play", () => setPlaying(!timer), { class: "primary play" });
  const zooms = [button("Zoom in", () => zoomTo(span_s / 3)), button("Zoom out", () => zoomTo(span_s * 3))];
  const element = h(
    "div",
    { class: "player" },
    view.element,
    condition.element,
    eventList.element,
    h("div", { class: "card transport" }, play, slider, time, ...zooms),
    charts.element,
  );

  slider.oninput = () => seek(slider.valueAsNumber);
  slider.onkeydown = (event) => {
    const step_s = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!step_s) return;
    event.preventDefault();
    seek(now_s + step_s * (event.shiftKey ? 0.1 : 1));
  };

  /** Charts this much time around the cursor. @param {number} wanted_s */
  async function zoomTo(wanted_s) {
    span_s = Math.max(NARROWEST_S, Math.min(end_s, wanted_s));
    from_s = Math.max(0, Math.min(end_s - span_s, now_s - span_s / 2));
    if (detail) await charts.show(detail, from_s, from_s + span_s);
  }

  /** @param {number} time_s */
  function seek(time_s) {
    now_s = Math.max(0, Math.min(end_s, time_s));
    slider.valueAsNumber = now_s;
    slider.ariaValueText = clockTime(now_s, 1);
    setText(time, `${clockTime(now_s, 1)} / ${clockTime(end_s)}`);
    charts.moveCursor(now_s);
    if (now_s < from_s || now_s > from_s + span_s + 1e-6) attempt(() => zoomTo(span_s));
    if (!fetching) attempt(showInstant);
  }

  /** Makes one call at a time, until the instant that is shown is the one under the cursor. */
  async function showInstant() {
    fetching = true;
    try {
      for (let shown = ""; detail && shown !== `${detail.sortie.id} ${now_s}`; ) {
        shown = `${detail.sortie.id} ${now_s}`;
        const instant = await call("GetSortieInstant", { sortie_id: detail.sortie.id, time_s: now_s });
        view.draw(instant.command, instant.command.time_s, instant);
        condition.show(instant.command, instant.pilot_state);
        charts.showValues(instant.command);
        const { emg_feedback, suit_failed } = instant.switches;
        const notes = [
          instant.mark,
          STATUSES[instant.command.status],
          !emg_feedback && "No EMG feedback",
          suit_failed && "Suit failed",
        ];
        setText(status, notes.filter(Boolean).join(" · "));
      }
    } catch (error) {
      setPlaying(false);
      throw error;
    } finally {
      fetching = false;
    }
  }

  /** @param {boolean} playing */
  function setPlaying(playing) {
    clearInterval(timer);
    timer = 0;
    setText(play, playing ? "Pause" : "Play");
    if (!playing) return;
    if (now_s >= end_s) seek(0);
    let then_ms = performance.now();
    timer = setInterval(() => {
      seek(now_s + (performance.now() - then_ms) / 1000);
      then_ms = performance.now();
      if (now_s >= end_s || !element.offsetParent) setPlaying(false);
    }, PLAY_STEP_MS);
  }

  return {
    element,
    /** @param {ResponseOf<"GetSortie">} opened */
    async open(opened) {
      const same = opened.sortie.id === detail?.sortie.id;
      detail = opened;
      setPlaying(false);
      // Time that could not be recorded is not in the duration, but it is on the time axis.
      end_s =
        (opened.sortie.totals?.duration_s ?? 0) + opened.sortie.ticks_lost / Number(opened.settings.tick_hz ?? 100);
      slider.max = String(end_s);
      eventList.open(opened);
      const zoomed = zoomTo(end_s);
      seek(same ? now_s : 0);
      await zoomed;
    },
  };
}
