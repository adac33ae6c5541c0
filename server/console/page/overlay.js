// The dimming alone, to lay over a simulator: /overlay?cockpit=NAME&fov=90&projection=flat#token=SECRET

import { Refusal, UNAUTHENTICATED, call, setToken, sleep, stream } from "./link/api.js";
import { findCockpit } from "./link/find_cockpit.js";
import { Mask } from "./view/mask.js";
import { h, setText } from "./widgets/dom.js";

// With the 0.15 s of the fade itself, this keeps a frozen server from darkening the screen for more than 0.5 s.
const SILENCE_MS = 250;

const mask = new Mask();
const problem = h("p", { role: "alert" });
document.body.append(mask.element, problem);

const query = new URLSearchParams(location.search);
const projection = query.get("projection") ?? "flat";
const widest_deg = projection === "flat" ? 170 : 360;
const fov_deg = Number(query.get("fov") ?? 90);
const token = /^#token=(.+)/.exec(location.hash)?.[1];
if (token) setToken(decodeURIComponent(token));

let watchdog = 0;
const fade = () => mask.element.classList.remove("live");

/** @param {Update} update */
function draw({ cockpit }) {
  mask.draw(cockpit.command.picture);
  mask.element.classList.add("live");
  clearTimeout(watchdog);
  watchdog = setTimeout(fade, SILENCE_MS);
}

async function follow() {
  /** @type {{id?: string, name?: string}} */
  let wanted = { name: query.get("cockpit") ?? undefined };
  for (; ; await sleep(500)) {
    try {
      const { cockpits } = await call("ListCockpits", {}, { signal: AbortSignal.timeout(4000) });
      const cockpit = findCockpit(cockpits, wanted);
      setText(problem, "");
      document.title = `bioconaid overlay: ${cockpit ? cockpit.name : "waiting for the cockpit"}`;
      if (!cockpit) continue;
      if (wanted.name !== undefined) wanted = cockpit;
      await stream("WatchCockpit", { cockpit_id: cockpit.id, rate_hz: 60 }, draw).ended;
      fade();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.code === UNAUTHENTICATED) setText(problem, "This server needs a token: end the address with #token=…");
    }
  }
}

if (projection !== "flat" && projection !== "dome") {
  setText(problem, `projection is "${projection}"; expected flat or dome`);
} else if (!(fov_deg >= 10 && fov_deg <= widest_deg)) {
  setText(problem, `fov is "${query.get("fov")}"; expected degrees from 10 to ${widest_deg}`);
} else {
  const shape = () => mask.shape(fov_deg, innerWidth / innerHeight || 1, projection === "flat");
  addEventListener("resize", shape);
  shape();
  follow();
}
