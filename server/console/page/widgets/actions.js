// Buttons and forms that ask the server for something, and say so when it refuses.

import { h } from "./dom.js";

export const notice = h("p", { class: "notice", role: "status" });
let noticeTimer = 0;

/** @param {string} text @param {"good" | "bad"} tone */
export function showNotice(text, tone = "good") {
  notice.textContent = `${tone === "good" ? "✓" : "✕"} ${text}`;
  notice.dataset.tone = tone;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => notice.replaceChildren(), tone === "good" ? 3000 : 10000);
}

/** @param {unknown} error */
export function sentence(error) {
  const text = error instanceof Error ? error.message : String(error);
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {() => unknown} action */
export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    showNotice(sentence(error), "bad");
  }
}

/** @param {string} label @param {() => unknown} action @param {Words} attributes */
export function button(label, action, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, label);
  element.onclick = () => attempt(action);
  return element;
}

/** @param {() => unknown} action @param {Node[]} children */
export function form(action, ...children) {
  const element = h("form", {}, ...children);
  element.onsubmit = (event) => {
    event.preventDefault();
    attempt(action);
  };
  return element;
}
