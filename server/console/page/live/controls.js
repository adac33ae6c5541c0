// The instructor's switches, reset and mark.

import { call } from "../link/api.js";
import { button, form, showNotice } from "../widgets/actions.js";
import { card, controls, h, setText } from "../widgets/dom.js";
import { clockTime } from "../widgets/wording.js";

/** The manoeuvres of the test plan in Rogers et al. 1981, appendix A. */
const MANOEUVRES = [
  "60° turn",
  "70° turn",
  "80° turn",
  "Alternating turns",
  "Chandelle",
  "Lazy eight",
  "Landing pattern",
];

/** A switch that shows the state which the server reports, and not the one that was asked for.
 * @param {string} label @param {boolean} usual @param {(on: boolean) => unknown} set */
function toggle(label, usual, set) {
  const word = h("b", { "aria-hidden": "true" });
  const element = button(label, () => set(element.ariaChecked !== "true"), { role: "switch" });
  element.append(word);
  return {
    element,
    /** @param {boolean} on */
    show(on) {
      element.ariaChecked = String(on);
      element.classList.toggle("unusual", on !== usual);
      setText(word, on ? "ON" : "OFF");
    },
  };
}

/** @param {() => string} cockpitId @returns {Panel} */
export function controlsPanel(cockpitId) {
  /** @param {RequestOf<"SetSwitches">} change */
  const set = (change) => call("SetSwitches", { cockpit_id: cockpitId(), ...change });
  const switches = {
    effect: toggle("Effect", true, (effect) => set({ effect })),
    emg_feedback: toggle("EMG feedback", true, (emg_feedback) => set({ emg_feedback })),
    suit_failed: toggle("Suit failure", false, (suit_failed) => set({ suit_failed })),
    paused: toggle("Pause", false, (paused) => call("PauseCockpit", { cockpit_id: cockpitId(), paused })),
  };
  switches.effect.element.classList.add("master");
  const reset = button("Reset to a rested pilot", async () => {
    await call("ResetCockpit", { cockpit_id: cockpitId() });
    showNotice("The pilot is rested");
  });

  const text = h("input", { "aria-label": "Manoeuvre", placeholder: "Manoeuvre", list: "manoeuvres", required: "" });
  const mark = form(
    async () => {
      await call("AddMark", { cockpit_id: cockpitId(), text: text.value });
      text.value = "";
    },
    text,
    h("datalist", { id: "manoeuvres" }, ...MANOEUVRES.map((value) => h("option", { value }))),
    h("button", {}, "Mark"),
  );
  const marked = h("p", { class: "marked quiet" });
  const recording = h("span");
  const sortie = h("a", {}, "Debrief it");
  const overlay = h("a", { target: "_blank" }, "Overlay");

  return {
    element: card(
      "Controls",
      "controls",
      controls(...Object.values(switches).map(({ element }) => element), reset, mark),
      marked,
      h("p", { class: "links quiet" }, recording, sortie, overlay),
    ),
    show({ cockpit }) {
      for (const [name, control] of Object.entries(switches))
        control.show(cockpit.switches[/** @type {keyof v1.Switches} */ (name)]);
      setText(marked, cockpit.mark ? `Flying: ${cockpit.mark}` : "No manoeuvre marked");
      setText(recording, cockpit.sortie_id ? `● REC ${clockTime(cockpit.time_flown_s)}` : "Not recorded");
      sortie.hidden = !cockpit.sortie_id;
      sortie.href = `#debrief/${encodeURIComponent(cockpit.sortie_id)}`;
      overlay.href = `overlay?cockpit=${encodeURIComponent(cockpit.name || cockpit.id)}&fov=90`;
    },
  };
}
