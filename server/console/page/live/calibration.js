// Guides a pilot through the two measurements of an EMG calibration.

import { call, sleep } from "../link/api.js";
import { button, sentence } from "../widgets/actions.js";
import { h, modal, setText } from "../widgets/dom.js";
import { qualityWording } from "../widgets/wording.js";

const STEPS = /** @type {const} */ ([
  {
    step: "CALIBRATION_STEP_REST",
    start: "Measure rest",
    before: "Have the pilot sit as in flight, breathing normally, with the trunk relaxed.",
    during: "Relax",
  },
  {
    step: "CALIBRATION_STEP_STRAIN",
    start: "Measure strain",
    before: "After a count of three, the pilot strains legs and abdomen as hard as in a real pull, for three seconds.",
    during: "Strain hard!",
  },
]);
const REACTION_MS = 500; // How long a pilot needs to reach a full strain after being told to.

/** @param {string} cockpit_id */
export async function calibrate(cockpit_id) {
  const stages = ["1 Rest", "2 Strain", "3 Done"].map((name) => h("li", {}, name));
  const order = h("p", { class: "order", role: "status" });
  const detail = h("p");
  const bar = h("progress", { "aria-label": "Measured", value: "0" });
  let pressed = () => {};
  const next = button("", () => pressed(), { class: "primary" });
  const cancel = button("Cancel", () => dialog.close());
  const { dialog, closed } = modal(
    "EMG calibration",
    h("h2", {}, "EMG calibration"),
    h("ol", { class: "stages" }, ...stages),
    order,
    detail,
    bar,
    h("div", { class: "row" }, next, cancel),
  );

  /** Waits for the instructor. @param {number} stage @param {string} headline @param {string} text @param {string} action */
  async function prompt(stage, headline, text, action) {
    stages.forEach((item, i) => (item.ariaCurrent = i === stage ? "step" : null));
    [order.textContent, detail.textContent, next.textContent, next.ariaDisabled] = [headline, text, action, "false"];
    await Promise.race([closed, new Promise((resolve) => (pressed = () => resolve(undefined)))]);
    next.ariaDisabled = "true";
    bar.value = 0;
  }

  /** @param {v1.CalibrationStep} step @param {string} word */
  async function measure(step, word) {
    const strain = step === "CALIBRATION_STEP_STRAIN";
    for (const count of strain ? ["3", "2", "1"] : []) {
      setText(order, count);
      await sleep(700);
    }
    setText(order, word);
    if (strain) await sleep(REACTION_MS);
    if (!dialog.open) return;
    let emg = (await call("CalibrateEmg", { cockpit_id, step })).emg;
    while (dialog.open && emg?.calibrating === step) {
      bar.value = emg.calibration_progress;
      if (emg.quality === "EMG_QUALITY_STALE") throw new Error("samples have stopped; check the amplifier");
      const signal = emg.quality === "EMG_QUALITY_UNCALIBRATED" ? "EMG_QUALITY_GOOD" : emg.quality;
      setText(detail, `Signal: ${qualityWording(signal).text}`);
      await sleep(100);
      emg = (await call("GetCockpit", { cockpit_id })).cockpit.emg;
    }
    bar.value = 1;
  }

  let finished = false;
  while (dialog.open && !finished) {
    try {
      for (const [stage, { step, start, before, during }] of STEPS.entries()) {
        await prompt(stage, stage ? "Get ready" : "Sit still", before, start);
        if (dialog.open) await measure(step, during);
      }
      if (!dialog.open) break;
      const { notes } = await call("CalibrateEmg", { cockpit_id, step: "CALIBRATION_STEP_FINISH" });
      finished = cancel.hidden = true;
      await prompt(
        2,
        "✓ Calibrated",
        ["Relax. It holds while the electrodes stay in place.", ...notes].join(" "),
        "Close",
      );
    } catch (error) {
      await prompt(0, "✕ Not calibrated", `${sentence(error)}.`, "Try again");
    }
  }
  dialog.close();
  if (!finished) await call("CalibrateEmg", { cockpit_id, step: "CALIBRATION_STEP_CANCEL" });
}
