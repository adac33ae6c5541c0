// The debrief: the list of sorties, and one of them in full.

import { call } from "../link/api.js";
import { attempt, button, sentence } from "../widgets/actions.js";
import { h, setText } from "../widgets/dom.js";
import { clockTime, fixed, sortieDate, sortieName } from "../widgets/wording.js";
import { comparison } from "./comparison.js";
import { downloadCsv, downloadReport } from "./downloads.js";
import { player } from "./player.js";
import { questions } from "./questions.js";
import { sortieList } from "./sortie_list.js";

/** @param {v1.Sortie} sortie */
function summary(sortie) {
  const { totals, subject } = sortie;
  return [
    sortieDate(sortie),
    subject?.name ? sortie.cockpit : "",
    `${clockTime(totals?.duration_s ?? 0)} flown`,
    `peak ${fixed(totals?.peak_gz, 1)} G`,
    [subject?.electrode_type, subject?.electrode_site].filter(Boolean).join(" electrodes, "),
    sortie.recording ? "still recording" : sortie.finished ? "" : "▲ the server stopped without warning",
    sortie.ticks_lost ? `▲ ${sortie.ticks_lost} ticks not recorded` : "",
  ]
    .filter(Boolean)
    .join(" · ");
}

export function debriefPage() {
  /** @type {ResponseOf<"GetServerInfo"> | undefined} */ let server;
  /** @type {string | undefined} */ let wantedId;
  let shownId = "";
  let newestLoad = 0;

  const list = sortieList();
  const replay = player();
  const compared = comparison();
  const answers = questions(() => attempt(list.load));
  const [title, subtitle] = [h("h1"), h("p", { class: "quiet" })];
  const csv = button("Export CSV", () => downloadCsv(shownId, csv));
  const report = button("Save report", () => downloadReport({ sortie_id: shownId, ...compared.chosen() }), {
    class: "primary",
  });
  const heading = h("div", { class: "heading" }, h("div", {}, title, subtitle), csv, report);
  const detail = h("div", { class: "sortie", hidden: "" }, heading, replay.element, compared.element, answers.element);
  const emptyReason = h("h2");
  const empty = h("div", { class: "card empty", hidden: "" }, emptyReason);
  const element = h("div", { class: "debrief" }, list.element, empty, detail);

  /** @param {string} why Empty if there is a sortie to show. */
  function setEmptyReason(why) {
    setText(emptyReason, why);
    [empty.hidden, detail.hidden] = [!why, Boolean(why)];
  }

  async function load() {
    if (!server || element.hidden) return;
    list.element.hidden = server.role !== "instructor" && server.role !== "anyone";
    if (list.element.hidden) return setEmptyReason("Sorties are personal data: only an instructor may read them");
    const thisLoad = ++newestLoad;
    try {
      const sorties = await list.load();
      const sortie_id = wantedId ?? sorties.find(({ problem }) => !problem)?.id;
      if (!sortie_id)
        return setEmptyReason(server.recording ? "No sortie has been recorded yet" : "This server records no sorties");
      const opened = await call("GetSortie", { sortie_id });
      if (thisLoad !== newestLoad) return;
      shownId = sortie_id;
      list.highlight(sortie_id);
      setEmptyReason("");
      setText(title, sortieName(opened.sortie));
      setText(subtitle, summary(opened.sortie));
      answers.open(opened);
      compared.open(opened.sortie, sorties);
      await replay.open(opened);
    } catch (error) {
      if (thisLoad === newestLoad) setEmptyReason(sentence(error));
    }
  }

  return {
    element,
    /** @param {string | undefined} id */
    open(id) {
      wantedId = id;
      load();
    },
    /** @param {ResponseOf<"GetServerInfo">} info */
    connected(info) {
      server = info;
      if (detail.hidden) load();
    },
  };
}
