// The cockpit around the pilot, drawn on a canvas of 960 by 540 whose origin is the line of sight.

import { fixed } from "../widgets/wording.js";

const CANOPY = new Path2D("M-430 270C-440-60-290-250 0-250S440-60 430 270");
const PANEL = new Path2D("M-480 270V246L-330 222Q-250 150-120 138H120Q250 150 330 222L480 246V270Z");
const GLASS = new Path2D("M-100 138L-112-62Q-110-96-76-98H76Q110-96 112-62L100 138");
const BORESIGHT = new Path2D("M-26 0H-8M8 0H26M0-8V-18M8 0A8 8 0 1 0 8 .01");
const HUD_GREEN = "#7dffa0";

/** @param {CanvasRenderingContext2D} pen @param {number} bank_rad @param {number} heading_rad @param {number} gz */
function headUpDisplay(pen, bank_rad, heading_rad, gz) {
  pen.fillStyle = "#0a3a2a30";
  pen.fill(GLASS);
  pen.strokeStyle = "#16202ab0";
  pen.lineWidth = 3;
  pen.stroke(GLASS);
  pen.strokeStyle = pen.fillStyle = HUD_GREEN;
  pen.lineWidth = 2;
  pen.stroke(BORESIGHT);
  pen.font = "bold 17px ui-monospace, monospace";
  pen.textAlign = "center";
  pen.fillText(String(((Math.round((heading_rad * 180) / Math.PI) % 360) + 360) % 360).padStart(3, "0"), 0, -76);
  pen.fillText(fixed(gz, 1, " G"), -56, 122);
  pen.save();
  pen.rotate(-bank_rad);
  pen.beginPath();
  for (const side of [-1, 1]) {
    for (const [y, reach] of [
      [-44, 54],
      [0, 92],
      [44, 54],
    ]) {
      pen.moveTo(side * (y ? 24 : 36), y);
      pen.lineTo(side * reach, y);
      pen.lineTo(side * reach, y - 7 * Math.sign(y));
    }
  }
  pen.stroke();
  pen.restore();
}

/** @param {CanvasRenderingContext2D} pen @param {number} x @param {() => void} draw Its origin is the screen's centre. */
function screen(pen, x, draw) {
  pen.save();
  pen.translate(x, 222);
  pen.beginPath();
  pen.roundRect(-60, -50, 120, 110, 8);
  pen.strokeStyle = "#39434f";
  pen.lineWidth = 10;
  pen.stroke();
  pen.fillStyle = "#04090d";
  pen.fill();
  pen.clip();
  pen.lineWidth = 2;
  draw();
  pen.restore();
}

/** @param {CanvasRenderingContext2D} pen @param {number} radius @param {string} colour */
function arc(pen, radius, colour, from_rad = 0, to_rad = 2 * Math.PI) {
  pen.strokeStyle = colour;
  pen.beginPath();
  pen.arc(0, 0, radius, from_rad, to_rad);
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {number} bank_rad @param {number} heading_rad @param {number} gz */
function instruments(pen, bank_rad, heading_rad, gz) {
  screen(pen, -150, () => {
    for (const radius of [14, 28, 42]) arc(pen, radius, "#2fbf71");
    pen.rotate(-heading_rad);
    pen.fillStyle = "#ffc857";
    pen.fillRect(-3, -38, 6, 6);
  });
  screen(pen, 0, () => {
    pen.rotate(-bank_rad);
    pen.fillStyle = "#2f8fe0";
    pen.fillRect(-90, -90, 180, 90);
    pen.fillStyle = "#9a6232";
    pen.fillRect(-90, 0, 180, 90);
    pen.rotate(bank_rad);
    pen.strokeStyle = "#ffffff";
    pen.stroke(BORESIGHT);
  });
  screen(pen, 150, () => {
    const start_rad = 0.8 * Math.PI;
    pen.lineWidth = 9;
    arc(pen, 34, "#22303c", start_rad, 2.2 * Math.PI);
    arc(pen, 34, "#ff7a45", start_rad, start_rad + 1.4 * Math.PI * Math.min(1, Math.abs(gz) / 9));
    pen.fillStyle = "#ffffff";
    pen.fillText(fixed(gz, 1), 0, 6);
  });
}

/** @param {CanvasRenderingContext2D} pen @param {number} bank_rad @param {number} heading_rad @param {number} gz */
export function drawAircraft(pen, bank_rad, heading_rad, gz) {
  headUpDisplay(pen, bank_rad, heading_rad, gz);
  for (const [width, colour] of /** @type {const} */ ([
    [24, "#151b22"],
    [12, "#28313b"],
  ])) {
    pen.lineWidth = width;
    pen.strokeStyle = colour;
    pen.stroke(CANOPY);
  }
  pen.fillStyle = "#1a2129";
  pen.fill(PANEL);
  pen.lineWidth = 7;
  pen.strokeStyle = "#0d1116";
  pen.stroke(PANEL);
  instruments(pen, bank_rad, heading_rad, gz);
}
