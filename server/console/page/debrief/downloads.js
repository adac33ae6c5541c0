// Saves a sortie's report or CSV.

import { call } from "../link/api.js";
import { h } from "../widgets/dom.js";

/** @param {BlobPart[]} parts @param {string} type @param {string} name */
function save(parts, type, name) {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {RequestOf<"GetSortieReport">} request */
export async function downloadReport(request) {
  const { html, file_name } = await call("GetSortieReport", request);
  save([html], "text/html", file_name);
}

/** @param {string} sortie_id @param {HTMLButtonElement} button Its label shows the progress. */
export async function downloadCsv(sortie_id, button) {
  if (button.ariaDisabled === "true") return;
  const label = button.textContent;
  button.ariaDisabled = "true";
  try {
    const parts = [];
    /** @type {ResponseOf<"ExportSortie"> | undefined} */
    let page;
    do {
      page = await call("ExportSortie", { sortie_id, page_token: page?.next_page_token });
      parts.push(new Blob([page.csv])); // The browser may keep a blob on disk.
      button.textContent = `Exporting ${Math.round(100 * page.progress)}%`;
    } while (page.next_page_token);
    save(parts, "text/csv", page.file_name);
  } finally {
    [button.textContent, button.ariaDisabled] = [label, "false"];
  }
}
