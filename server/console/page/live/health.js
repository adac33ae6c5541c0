// The quality of the EMG, and the health of the simulator's link.

import { button } from "../widgets/actions.js";
import { card, controls, h, setText } from "../widgets/dom.js";
import { STATUSES, fixed, qualityWording } from "../widgets/wording.js";
import { calibrate } from "./calibration.js";

/** @param {string[]} labels */
function facts(labels) {
  const values = labels.map(() => h("dd"));
  return {
    element: h("dl", { class: "facts" }, ...labels.flatMap((label, i) => [h("dt", {}, label), values[i]])),
    /** @param {string[]} texts */
    show: (texts) => values.forEach((value, i) => setText(value, texts[i] ?? "–")),
  };
}

/** @param {() => string} cockpitId @returns {Panel} */
export function emgPanel(cockpitId) {
  const quality = h("p", { class: "verdict" });
  const list = facts(["Channels", "Sampling", "Samples dropped", "Calibration"]);
  const start = button("Calibrate…", () => calibrate(cockpitId()));
  return {
    element: card("EMG signal", "emg", quality, list.element, controls(start)),
    show({ cockpit: { emg } }) {
      const { text, tone } = emg ? qualityWording(emg.quality) : { text: "No electrodes", tone: "quiet" };
      setText(quality, text, tone);
      start.disabled = !emg;
      if (!emg) return list.show([]);
      const channels = emg.channel_quality.map((each, i) => `${i + 1} ${qualityWording(each).text.split(":")[0]}`);
      list.show([
        channels.join(", "),
        fixed(emg.rate_hz, 0, " Hz") + (emg.measured_rate_hz ? `, ${fixed(emg.measured_rate_hz)} arrive` : ""),
        emg.samples_dropped,
        emg.calibration ? "in force" : "none",
      ]);
    },
  };
}

/** @returns {Panel} */
export function linkPanel() {
  const verdict = h("p", { class: "verdict" });
  const list = facts(["Frames", "Refused", "Dropouts", "Clock", "Worst late tick", "Updates missed here"]);
  return {
    element: card("Simulator link", "link", verdict, list.element),
    show({ cockpit: { link, command, clock }, updates_dropped }) {
      const silent = command.status === "STATUS_WAITING" || command.status === "STATUS_STALE_INPUT";
      const since = link.frame_age_s === undefined ? "" : ` for ${fixed(link.frame_age_s)} s`;
      if (silent) setText(verdict, `✕ ${STATUSES[command.status]}${since}`, "bad");
      else setText(verdict, `✓ ${fixed(link.frame_rate_hz)} frames a second`, "good");
      const host = clock === "CLOCK_HOST";
      list.show([
        link.frames,
        link.frames_refused,
        link.stale_inputs,
        host ? `host, ${link.time_jumps} jumps` : `wall, ${link.slips} slips`,
        host ? "–" : fixed(1000 * link.worst_lateness_s, 1, " ms"),
        updates_dropped,
      ]);
    },
  };
}
