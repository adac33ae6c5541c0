// The pilot's condition, in figures that can be read across a room.

import { h, setText } from "./dom.js";
import { fixed, stateWording } from "./wording.js";

/** @param {string} label */
function figure(label) {
  const value = h("dd");
  return { value, element: h("div", {}, h("dt", {}, label), value) };
}

export function vitals() {
  const state = h("p", { class: "state", role: "status", "aria-label": "Pilot's state" });
  const [load, countdown, reserve, field] = ["Load", "G-LOC in", "Reserve", "Field of view"].map(figure);
  const bar = h("progress", { max: "1", "aria-label": "Reserve left" });
  return {
    element: h(
      "section",
      { class: "card vitals", "aria-label": "Pilot's condition" },
      state,
      h("dl", {}, load.element, field.element, reserve.element, countdown.element),
      bar,
    ),
    /** @param {Command} command @param {string} pilot_state */
    show(command, pilot_state) {
      const { text, tone } = stateWording(pilot_state, command.status);
      const left_s = command.seconds_to_gloc ?? Infinity;
      setText(state, text, tone);
      setText(load.value, fixed(command.gz, 1, " G"));
      const urgency = left_s < 5 ? "bad" : left_s < 15 ? "warn" : "";
      if (pilot_state === "STATE_GLOC") setText(countdown.value, "now", "bad");
      else setText(countdown.value, fixed(left_s, left_s < 9.95 ? 1 : 0, " s"), urgency);
      setText(reserve.value, fixed(100 * command.reserve, 0, "%"));
      setText(field.value, fixed(2 * command.picture.field.half_angle_deg, 0, "°"));
      bar.value = command.reserve;
      bar.dataset.tone = command.reserve < 0.25 ? "bad" : command.reserve < 0.6 ? "warn" : "good";
    },
  };
}
