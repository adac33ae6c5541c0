// What the pilot sees: a stand-in scene under the real mask.

import { h } from "../widgets/dom.js";
import { drawAircraft } from "./aircraft.js";
import { drawLandscape } from "./landscape.js";
import { Mask } from "./mask.js";

const [WIDTH, HEIGHT] = [960, 540];
const FOV_DEG = 160;
const RADIANS = Math.PI / 180;

/** Degrees from the line of sight, along the lower edge. */
function scale() {
  return [-60, -30, 0, 30, 60].map((angle_deg) => {
    const tick = h("span", {}, `${Math.abs(angle_deg)}°`);
    tick.style.left = `${50 + (100 * angle_deg) / FOV_DEG}%`;
    return tick;
  });
}

export class PilotView {
  #scene = h("canvas", { class: "scene", width: String(WIDTH), height: String(HEIGHT) });
  #pen = /** @type {CanvasRenderingContext2D} */ (this.#scene.getContext("2d", { alpha: false }));
  #mask = new Mask();
  #place = { east: 0, north: 0, heading_rad: 0 };
  #bank_rad = 0;
  #time_s = -Infinity;
  #drawn = "";
  element = h(
    "div",
    { class: "view" },
    h(
      "div",
      { class: "picture", role: "img", "aria-label": "What the pilot sees" },
      this.#scene,
      this.#mask.element,
      ...scale(),
    ),
    h("span", { class: "caption" }, "Pilot's view"),
  );

  constructor() {
    this.#mask.shape(FOV_DEG, WIDTH / HEIGHT, false);
  }

  /**
   * @param {Command} command
   * @param {number} time_s
   * @param {{roll_deg?: number, heading_deg?: number}} attitude Where it is not known, the load is drawn as a level turn.
   */
  draw({ gz, picture }, time_s, { roll_deg, heading_deg } = {}) {
    this.#fly(roll_deg === undefined ? Math.acos(1 / Math.max(1, gz)) : roll_deg * RADIANS, time_s);
    if (heading_deg !== undefined) this.#place.heading_rad = heading_deg * RADIANS;
    this.#drawScene(gz);
    const blur_px = 4 * (1 - picture.acuity);
    const plain = picture.saturation > 0.99 && blur_px < 0.05;
    this.#scene.style.filter = plain ? "" : `saturate(${picture.saturation.toFixed(2)}) blur(${blur_px.toFixed(1)}px)`;
    this.#mask.draw(picture);
  }

  /** @param {number} gz */
  #drawScene(gz) {
    const key = JSON.stringify([this.#place, this.#bank_rad, gz]);
    if (key === this.#drawn) return;
    this.#drawn = key;
    const pen = this.#pen;
    pen.setTransform(1, 0, 0, 1, WIDTH / 2, HEIGHT / 2);
    pen.rotate(-this.#bank_rad);
    drawLandscape(pen, this.#place);
    pen.setTransform(1, 0, 0, 1, WIDTH / 2, HEIGHT / 2);
    drawAircraft(pen, this.#bank_rad, this.#place.heading_rad, gz);
  }

  /** @param {number} bank_rad @param {number} time_s */
  #fly(bank_rad, time_s) {
    const step_s = time_s - this.#time_s;
    const jumped = step_s < 0 || step_s > 1;
    this.#time_s = time_s;
    const roll_rad = Math.atan2(Math.sin(bank_rad - this.#bank_rad), Math.cos(bank_rad - this.#bank_rad));
    this.#bank_rad += roll_rad * (jumped ? 1 : 1 - Math.exp(-step_s / 0.3));
    if (jumped) return;
    this.#place.heading_rad += 0.2 * Math.sin(this.#bank_rad) ** 3 * step_s;
    this.#place.east += 0.3 * Math.sin(this.#place.heading_rad) * step_s;
    this.#place.north += 0.3 * Math.cos(this.#place.heading_rad) * step_s;
  }
}
