// A made-up world to look at, with a level horizon through the origin. The unit of distance is the flying height.

const FOCAL_PX = 340;
const REACH_PX = 620;
const FIELD_SIZE = 0.42;
const FIELDS_EACH_WAY = 19;
const CROPS = ["#5d8c45", "#6f9c4c", "#4c7a40", "#87a553", "#b5ab5e", "#c7b26a", "#3f6b3c", "#7a9447", "#659150"];
const TURN = 2 * Math.PI;

/** @typedef {{east: number, north: number, heading_rad: number}} Place */

/** A pseudo-random number from 0 to 1 that depends only on two integers.
 * @param {number} a @param {number} b */
function noise(a, b) {
  const mixed = Math.imul(Math.imul(a, 374761393) ^ Math.imul(b, 668265263), 1274126177);
  return (Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 2 ** 32;
}

/** @param {CanvasRenderingContext2D} pen @param {number} from @param {number} to @param {[number, string][]} stops */
function band(pen, from, to, stops) {
  const gradient = pen.createLinearGradient(0, from, 0, to);
  for (const [at, colour] of stops) gradient.addColorStop(at, colour);
  pen.fillStyle = gradient;
  pen.fillRect(-REACH_PX, from, 2 * REACH_PX, to - from);
}

/** @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} size @param {string} rgb */
function glow(pen, x, y, size, rgb) {
  const gradient = pen.createRadialGradient(x, y, 0, x, y, size);
  gradient.addColorStop(0.16, `${rgb}ff`);
  gradient.addColorStop(0.24, `${rgb}70`);
  gradient.addColorStop(1, `${rgb}00`);
  pen.fillStyle = gradient;
  pen.fillRect(x - size, y - size, 2 * size, 2 * size);
}

/** @param {CanvasRenderingContext2D} pen @param {number} heading_rad */
function sky(pen, heading_rad) {
  band(pen, -REACH_PX, 1, [
    [0, "#123f8f"],
    [0.55, "#2f7fd6"],
    [0.88, "#8fc4ee"],
    [1, "#e2eef2"],
  ]);
  /** @param {number} bearing_rad */
  const across = (bearing_rad) => FOCAL_PX * (((((bearing_rad - heading_rad) % TURN) + 1.5 * TURN) % TURN) - TURN / 2);
  glow(pen, across(0.7), -170, 110, "#fff6d8");
  for (let cloud = 0; cloud < 20; cloud++) {
    const [x, height] = [across(((cloud + noise(cloud, 1)) * TURN) / 20), noise(cloud, 2) ** 2];
    const size = 7 + 17 * height;
    if (Math.abs(x) > REACH_PX) continue;
    pen.fillStyle = "#ffffffc8";
    pen.beginPath();
    for (let puff = -2; puff <= 2; puff++) {
      const radius = size * (1 - 0.2 * Math.abs(puff)) * (0.7 + 0.5 * noise(cloud, puff + 9));
      pen.moveTo(x + puff * size, -55 - 190 * height);
      pen.ellipse(x + puff * size, -55 - 190 * height, 1.3 * radius, radius, 0, Math.PI, TURN);
    }
    pen.fill();
  }
}

/** @param {CanvasRenderingContext2D} pen @param {number} heading_rad */
function mountains(pen, heading_rad) {
  const step_rad = TURN / 150;
  ["#a9c0d8", "#89a8c0"].forEach((colour, range) => {
    pen.fillStyle = colour;
    pen.beginPath();
    pen.moveTo(-REACH_PX, 2);
    const first = Math.floor((heading_rad - REACH_PX / FOCAL_PX) / step_rad);
    for (let i = first; i < first + 90; i++) {
      const swell = 0.6 + 0.25 * Math.sin(i * step_rad * 5 + 2 * range) + 0.2 * Math.sin(i * step_rad * (13 + range));
      const height = (swell + 0.3 * noise(((i % 150) + 150) % 150, range)) * (range ? 17 : 34);
      pen.lineTo(FOCAL_PX * (i * step_rad - heading_rad), -height);
    }
    pen.lineTo(REACH_PX, 2);
    pen.fill();
  });
}

/** @param {CanvasRenderingContext2D} pen @param {Place} place */
function ground(pen, { east, north, heading_rad }) {
  pen.fillStyle = CROPS[8];
  pen.fillRect(-REACH_PX, 0, 2 * REACH_PX, REACH_PX);
  const [sin, cos] = [Math.sin(heading_rad), Math.cos(heading_rad)];
  /** A corner of a field, nudged off the grid. @param {number} i @param {number} j */
  const corner = (i, j) => {
    const x = (i + 0.5 * noise(i, j + 77)) * FIELD_SIZE - east;
    const y = (j + 0.5 * noise(i + 77, j)) * FIELD_SIZE - north;
    const ahead = Math.max(0.05, x * sin + y * cos);
    return { x: (FOCAL_PX * (x * cos - y * sin)) / ahead, y: FOCAL_PX / ahead };
  };
  const [column, row] = [Math.round(east / FIELD_SIZE), Math.round(north / FIELD_SIZE)];
  for (let i = column - FIELDS_EACH_WAY; i < column + FIELDS_EACH_WAY; i++) {
    for (let j = row - FIELDS_EACH_WAY; j < row + FIELDS_EACH_WAY; j++) {
      const corners = [corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)];
      if (corners.every(({ x, y }) => y > REACH_PX || Math.abs(x) > 1.3 * REACH_PX)) continue;
      pen.fillStyle = CROPS[Math.floor(noise(i, j) * CROPS.length)];
      pen.beginPath();
      for (const { x, y } of corners) pen.lineTo(x, y);
      pen.fill();
    }
  }
  band(pen, 0, 200, [
    [0, "#a5c0c8"],
    [0.17, "#93b59ae8"],
    [0.4, "#9dbba560"],
    [1, "#9dbba500"],
  ]);
}

/** @param {CanvasRenderingContext2D} pen @param {Place} place */
export function drawLandscape(pen, place) {
  sky(pen, place.heading_rad);
  mountains(pen, place.heading_rad);
  ground(pen, place);
}
