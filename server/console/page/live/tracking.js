// The exercise of holding a commanded straining level against an error needle (Rogers et al. 1981, section 4).

import { call } from "../link/api.js";
import { button } from "../widgets/actions.js";
import { card, controls, h, setText } from "../widgets/dom.js";
import { fixed } from "../widgets/wording.js";

const FULL_SCALE_V = 3;
const ON_TARGET_V = 0.3;

/** @param {() => string} cockpitId @returns {Panel} */
export function trackingPanel(cockpitId) {
  const needle = h("i");
  const advice = h("p", { class: "cue" });
  const score = h("p", { class: "fine" });
  const levels = [0, 1, 2, 3, undefined].map((commanded_v) => ({
    commanded_v,
    element: button(commanded_v === undefined ? "Off" : commanded_v ? `${commanded_v} V` : "Relax", () =>
      call("TrackLevel", { cockpit_id: cockpitId(), commanded_v }),
    ),
  }));
  return {
    element: card(
      "Tracking exercise",
      "tracking",
      advice,
      h(
        "div",
        { class: "needle", "aria-hidden": "true" },
        h("span", {}, "too little"),
        h("span", {}, "too much"),
        needle,
      ),
      controls(...levels.map(({ element }) => element)),
      score,
    ),
    show({ cockpit }) {
      const tracking = cockpit.coaching?.tracking;
      for (const { commanded_v, element } of levels)
        element.ariaPressed = String(commanded_v === tracking?.commanded_v);
      const error_v = tracking?.error_v ?? 0;
      const held = Math.abs(error_v) <= ON_TARGET_V;
      needle.hidden = !tracking;
      needle.style.left = `${50 - 49 * Math.max(-1, Math.min(1, error_v / FULL_SCALE_V))}%`;
      if (!tracking) setText(advice, "Not running", "quiet");
      else setText(advice, held ? "✓ Hold it" : error_v > 0 ? "▲ Harder" : "▼ Ease off", held ? "good" : "warn");
      setText(
        score,
        tracking
          ? `Error ${fixed(error_v, 1)} V, RMS ${fixed(tracking.rms_error_v, 2)} V over ${fixed(tracking.elapsed_s)} s`
          : "Command a level. The pilot strains to centre the needle.",
      );
    },
  };
}
