// The pilot's view. Alarms lie over it, so that a new one never moves a control that the instructor is about to click.

import { PilotView } from "../view/pilot_view.js";
import { fill, h, setText } from "../widgets/dom.js";
import { STATUSES } from "../widgets/wording.js";

export function stage() {
  const view = new PilotView();
  const alarms = h("div", { class: "alarms", role: "alert", "aria-label": "Alarms" });
  const status = h("p", { class: "status" });
  view.element.append(alarms, status);
  return {
    element: view.element,
    /** @param {Update} update */
    draw: ({ cockpit }) => view.draw(cockpit.command, cockpit.time_flown_s),
    /** @param {Update} update */
    show({ cockpit }) {
      fill(alarms, { all: cockpit.alarms, restored: cockpit.restored }, ({ all, restored }) => [
        ...all.map(({ text }) => h("p", { class: text.length > 40 ? "long" : "" }, `▲ ${text}`)),
        ...(restored ? [h("p", { class: "long restored" }, restored)] : []),
      ]);
      const { command } = cockpit;
      setText(status, STATUSES[command.status] ?? (command.controls_ignored ? "Controls ignored" : ""));
    },
  };
}
