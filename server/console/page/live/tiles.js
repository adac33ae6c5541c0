// Every cockpit at a glance.

import { h, setText } from "../widgets/dom.js";
import { STATUSES, cockpitName, fixed, stateWording } from "../widgets/wording.js";

/** @param {(cockpit: Cockpit) => void} choose */
function tile(choose) {
  const [name, load, state, note] = ["name", "load", "state", "note"].map((part) => h("span", { class: part }));
  const element = h("button", { class: "tile", type: "button" }, name, load, state, note);
  return {
    element,
    /** @param {Cockpit} cockpit @param {boolean} chosen */
    show(cockpit, chosen) {
      const { text, tone } = stateWording(cockpit.pilot_state, cockpit.command.status);
      const [alarm, ...more] = cockpit.alarms;
      const remark = STATUSES[cockpit.command.status] ?? cockpit.subject?.name ?? "";
      element.onclick = () => choose(cockpit);
      element.setAttribute("aria-pressed", String(chosen));
      setText(name, cockpitName(cockpit));
      setText(load, fixed(cockpit.command.gz, 1, " G"));
      setText(state, text, tone);
      setText(note, alarm ? `▲${more.length ? more.length + 1 : ""} ${alarm.text}` : remark);
      element.classList.toggle("alarmed", alarm !== undefined);
    },
  };
}

/** @param {(cockpit: Cockpit) => void} choose */
export function tiles(choose) {
  /** @type {Map<string, ReturnType<tile>>} */
  const shown = new Map();
  const element = h("nav", { class: "tiles", "aria-label": "Cockpits" });
  return {
    element,
    /** @param {Cockpit[]} cockpits @param {string | undefined} chosenId */
    show(cockpits, chosenId) {
      for (const [id, old] of shown) {
        if (cockpits.some((cockpit) => cockpit.id === id)) continue;
        old.element.remove();
        shown.delete(id);
      }
      for (const cockpit of cockpits) {
        const cockpitTile = shown.get(cockpit.id) ?? tile(choose);
        if (!shown.has(cockpit.id)) element.append(cockpitTile.element);
        shown.set(cockpit.id, cockpitTile);
        cockpitTile.show(cockpit, cockpit.id === chosenId);
      }
    },
  };
}
