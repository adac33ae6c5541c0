// What G does to the picture, as a translucent layer to lay over any scene.

import { h } from "../widgets/dom.js";

const COLUMNS = 192; // The mask has only soft edges, so the browser may stretch it.
const GREY = 128;
const RED = [170, 8, 8];
const DEGREES = 180 / Math.PI;

/** @param {number} from @param {number} to @param {number} value */
function smoothstep(from, to, value) {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

/** 1 well inside a circle, a half on its edge and 0 well outside. @param {number} radius_deg @param {number} at_deg */
function within(radius_deg, at_deg) {
  const soft_deg = Math.min(10, 0.35 * radius_deg);
  return radius_deg > 0 ? 1 - smoothstep(radius_deg - soft_deg, radius_deg + soft_deg, at_deg) : 0;
}

export class Mask {
  element = h("canvas", { class: "mask" });
  #pen = /** @type {CanvasRenderingContext2D} */ (this.element.getContext("2d"));
  #image = new ImageData(1, 1);
  #drawn = "";
  /** For each pixel, its degrees right of and above the line of sight on the eye's polar map. */
  #angles = new Float32Array();

  /**
   * @param {number} fov_deg From the left edge to the right.
   * @param {number} aspect Width over height.
   * @param {boolean} flat A flat screen in perspective; otherwise degrees are evenly spaced, as in a dome.
   */
  shape(fov_deg, aspect, flat) {
    const rows = Math.min(4 * COLUMNS, Math.max(2, Math.round(COLUMNS / aspect)));
    Object.assign(this.element, { width: COLUMNS, height: rows });
    this.#image = new ImageData(COLUMNS, rows);
    this.#angles = new Float32Array(2 * COLUMNS * rows);
    this.#drawn = "";
    for (let i = 0; i < COLUMNS * rows; i++) {
      const x = (2 * ((i % COLUMNS) + 0.5)) / COLUMNS - 1;
      const y = (1 - (2 * (Math.floor(i / COLUMNS) + 0.5)) / rows) / aspect;
      const out = Math.hypot(x, y);
      const off_deg = flat ? DEGREES * Math.atan(out * Math.tan(fov_deg / 2 / DEGREES)) : (out * fov_deg) / 2;
      this.#angles.set([(off_deg * x) / out, (off_deg * y) / out], 2 * i);
    }
  }

  /** @param {Command["picture"]} picture */
  draw(picture) {
    const { brightness_center, brightness_side, contrast_center, contrast_side, tunnel_opacity, field } = picture;
    const key = JSON.stringify(picture);
    if (key === this.#drawn) return;
    this.#drawn = key;
    const red = 0.8 * picture.redness;
    const pixels = this.#image.data;
    for (let i = 0; i < pixels.length / 4; i++) {
      const right_deg = this.#angles[2 * i];
      const up_deg = this.#angles[2 * i + 1];
      const off_deg = Math.sqrt(right_deg ** 2 + up_deg ** 2);
      // The eyes mirror each other, and a point is visible if either eye sees it.
      const across_deg = Math.abs(right_deg) - Math.abs(field.disc_right_deg);
      const from_disc_deg = Math.sqrt(across_deg ** 2 + (up_deg - field.disc_up_deg) ** 2);
      const seen = Math.max(within(field.limit_deg, from_disc_deg), within(field.fovea_deg, off_deg));
      const side = smoothstep(15, 60, off_deg);
      const brightness = brightness_center + side * (brightness_side - brightness_center);
      const contrast = contrast_center + side * (contrast_side - contrast_center);
      const open = 1 - tunnel_opacity * (1 - seen);
      // The scene goes towards grey, dims, reddens and is cut off by the tunnel, in that order.
      const alpha = 1 - contrast * brightness * (1 - red) * open;
      const grey = GREY * (1 - contrast) * brightness * (1 - red);
      for (let c = 0; c < 3; c++) pixels[4 * i + c] = alpha > 0 ? ((grey + RED[c] * red) * open) / alpha : 0;
      pixels[4 * i + 3] = 255 * alpha;
    }
    this.#pen.putImageData(this.#image, 0, 0);
  }
}
