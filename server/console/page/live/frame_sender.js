// A worker that flies a cockpit. On the page's own thread, a slow redraw or a hidden tab would stop the frames.

import { setToken, stream } from "../link/api.js";

const FRAME_MS = 20;
const ONSET_G_PER_S = 6; // As fast as a fighter can pull, so that a click on the slider does not make G jump.

let stick = { gz: 1, effort: 0 };

/** @param {{cockpit_id: string, token: string}} flight */
async function fly({ cockpit_id, token }) {
  setToken(token);
  let [gz, then_ms] = [1, performance.now()];
  const socket = stream("Fly", { cockpit_id, frame: { gz } }, () => {});
  setInterval(() => {
    const most_g = (ONSET_G_PER_S * (performance.now() - then_ms)) / 1000;
    then_ms = performance.now();
    gz += Math.max(-most_g, Math.min(most_g, stick.gz - gz));
    socket.send({ frame: { gz, synthetic_effort: stick.effort } });
  }, FRAME_MS);
  await socket.ended;
  postMessage("ended");
}

// The first message names the flight; the rest move the stick.
addEventListener("message", ({ data }) => (data.cockpit_id ? fly(data) : (stick = data)));
