// A cockpit that this page flies: a slider for G, and a key that makes a synthetic pilot strain.

import { call, stream } from "../link/api.js";
import { button, tell } from "../widgets/actions.js";
import { controls, h, setText } from "../widgets/dom.js";
import { fixed } from "../widgets/wording.js";

const FRAME_MS = 25;
const ONSET_G_PER_S = 6; // A fighter's, so that a click on the slider is no impossible step.

/** @param {(cockpit: Cockpit) => void} choose */
export function flyYourself(choose) {
  /** @type {{id: string, land(): void} | undefined} */ let flight;
  let landedId = "";
  let opening = false;

  const slider = h("input", { type: "range", min: "-3", max: "9", step: "0.5", value: "1", "aria-label": "G to pull" });
  const asked = h("output");
  const strain = h(
    "button",
    { type: "button", class: "primary", "aria-pressed": "false" },
    "Hold to strain ",
    h("kbd", {}, "S"),
  );
  const element = h(
    "section",
    { class: "card stick", "aria-label": "Fly it yourself", hidden: "" },
    h("label", {}, "Pull", slider, asked),
    strain,
    button("Land", () => flight?.land()),
    h(
      "p",
      { class: "fine" },
      "Arrow keys pull and ease. Strain before the G comes, and let go for a quick breath every three seconds.",
    ),
  );

  /** @param {boolean} on */
  const setStrain = (on) => (strain.ariaPressed = String(on));
  strain.onpointerdown = (event) => {
    strain.setPointerCapture(event.pointerId);
    setStrain(true);
  };
  strain.onlostpointercapture = () => setStrain(false);
  addEventListener("blur", () => setStrain(false));
  /** @param {KeyboardEvent} event */
  const strainKey = (event) =>
    event.key?.toLowerCase() === "s" || (event.key === " " && [slider, strain].some((own) => own === event.target));
  addEventListener("keydown", (event) => {
    const typing = event.target instanceof Element && event.target.matches("textarea, select, input:not([type=range])");
    if (element.hidden || typing || event.ctrlKey || event.metaKey || !strainKey(event)) return;
    event.preventDefault();
    setStrain(true);
  });
  addEventListener("keyup", (event) => strainKey(event) && setStrain(false));
  addEventListener("pagehide", () => flight?.land());

  /** @param {string} cockpit_id */
  function fly(cockpit_id) {
    let [gz, then_ms] = [1, performance.now()];
    // A hidden tab's timers may run only once a minute, which is no reason to land.
    const socket = stream("Fly", { cockpit_id, frame: { gz } }, () => {}, 120_000);
    const timer = setInterval(() => {
      const most_g = (ONSET_G_PER_S * (performance.now() - then_ms)) / 1000;
      then_ms = performance.now();
      gz += Math.max(-most_g, Math.min(most_g, slider.valueAsNumber - gz));
      socket.send({ frame: { gz, synthetic_effort: strain.ariaPressed === "true" ? 1 : 0 } });
    }, FRAME_MS);
    const land = () => {
      if (flight?.id !== cockpit_id) return;
      [flight, landedId] = [undefined, cockpit_id];
      clearInterval(timer);
      socket.close();
      call("CloseCockpit", { cockpit_id }, { keepalive: true }).catch(() => tell("The flight has ended", "bad"));
    };
    socket.ended.then(land);
    return { id: cockpit_id, land };
  }

  async function takeOff() {
    if (flight) return choose((await call("GetCockpit", { cockpit_id: flight.id })).cockpit);
    const setup = { settings: { suit: "standard", strain: "measured" } };
    const { cockpit } = await call("OpenCockpit", {
      name: "Fly it yourself",
      clock: "CLOCK_WALL",
      synthetic_emg: true,
      setup,
    });
    slider.value = "1";
    flight = fly(cockpit.id);
    choose(cockpit);
  }

  const start = button(
    "Fly it yourself",
    async () => {
      if (opening) return;
      opening = true;
      await takeOff().finally(() => (opening = false));
    },
    { class: "primary" },
  );

  return {
    element,
    button: controls(start),
    /** Whether that cockpit was this page's, and has been closed. @param {string | undefined} id */
    landed: (id) => id === landedId,
    /** @param {Update} update */
    show({ cockpit }) {
      const appears = element.hidden && cockpit.id === flight?.id;
      element.hidden = cockpit.id !== flight?.id;
      if (appears && document.activeElement === start) slider.focus();
      setText(asked, fixed(slider.valueAsNumber, 1, " G"));
    },
  };
}
