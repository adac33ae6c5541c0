// Every element of the page is built here. Strings only ever become text, so no name or mark can be read as markup.

/**
 * Creates an element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Words} attributes
 * @param {(Node | string)[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Text that is the same is left alone, which spares the layout and the screen reader. `tone` chooses the colour.
 * @param {HTMLElement} element @param {string} text @param {string} [tone] */
export function setText(element, text, tone) {
  if (element.textContent !== text) element.textContent = text;
  if (tone !== undefined) element.dataset.tone = tone;
}

/** Rebuilds an element only when its data change. @template Data @param {HTMLElement} element @param {Data} data
 * @param {(data: Data) => (Node | string)[]} build */
export function fill(element, data, build) {
  const key = JSON.stringify(data);
  if (element.dataset.filled === key) return;
  element.dataset.filled = key;
  element.replaceChildren(...build(data));
}

/** @param {string} title @param {string} name @param {Node[]} children */
export function card(title, name, ...children) {
  return h("section", { class: `card ${name}`, "aria-label": title }, h("h2", {}, title), ...children);
}

/** Controls that an observer may not use. @param {Node[]} children */
export function controls(...children) {
  return h("fieldset", { class: "controlling" }, ...children);
}

/** @param {string} label @param {Node[]} children */
export function modal(label, ...children) {
  const dialog = h("dialog", { "aria-label": label }, ...children);
  document.body.append(dialog);
  dialog.showModal();
  const closed = new Promise((resolve) => dialog.addEventListener("close", resolve)).then(() => dialog.remove());
  return { dialog, closed };
}

/** @param {string[]} headings */
export function tableHead(headings) {
  return h("thead", {}, h("tr", {}, ...headings.map((heading) => h("th", { scope: "col" }, heading))));
}
