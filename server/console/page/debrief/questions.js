// The pilot's answers. Each is saved as soon as its box is left, so that none is lost by opening another sortie.

import { call } from "../link/api.js";
import { attempt, form, showNotice } from "../widgets/actions.js";
import { card, h } from "../widgets/dom.js";

/** @param {() => void} saved */
export function questions(saved) {
  let sortie_id = "";
  /** @type {Map<string, Words>} For each sortie, the answers that the server has not yet confirmed. */
  const unsaved = new Map();
  const boxes = h("div", { class: "answers" });

  async function save() {
    for (const [id, answers] of [...unsaved]) {
      await call("SaveDebriefAnswers", { sortie_id: id, answers });
      if (unsaved.get(id) === answers) unsaved.delete(id);
    }
    showNotice("Answers saved");
    saved();
  }
  addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());

  /** @param {v1.DebriefQuestion} question */
  function box({ id, text, answer }) {
    const boxSortieId = sortie_id;
    const input = h("textarea", { rows: "2" }, unsaved.get(boxSortieId)?.[id] ?? answer);
    input.oninput = () => unsaved.set(boxSortieId, { ...unsaved.get(boxSortieId), [id]: input.value });
    input.onchange = () => attempt(save);
    return h("label", {}, text, input);
  }

  return {
    element: card("The pilot's answers", "questions", form(save, boxes, h("button", {}, "Save answers"))),
    /** @param {ResponseOf<"GetSortie">} detail */
    open(detail) {
      sortie_id = detail.sortie.id;
      boxes.replaceChildren(...detail.questions.map(box));
    },
  };
}
