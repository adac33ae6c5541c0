// The charts that the live page and the debrief share.

/** @satisfies {Record<string, import("./chart.js").ChartPlan>} */
export const PLANS = {
  load: { title: "Load", unit: "G", digits: 1, span: [0, 6], lines: [{ name: "gz", label: "" }] },
  pressure: {
    title: "PV",
    unit: "mmHg",
    digits: 0,
    span: [-50, 120],
    lines: [
      { name: "pv_mmhg", label: "eye" },
      { name: "pvc_mmhg", label: "circulation" },
      { name: "pvg_mmhg", label: "suit" },
      { name: "pvs_mmhg", label: "strain" },
    ],
  },
  suit: {
    title: "Suit",
    unit: "mmHg",
    digits: 0,
    span: [0, 300],
    lines: [
      { name: "suit_mmhg", label: "pressure" },
      { name: "suit_schedule_mmhg", label: "schedule" },
    ],
  },
  reserve: {
    title: "Reserve",
    unit: "%",
    digits: 0,
    span: [0, 100],
    lines: [
      { name: "reserve", label: "left", scale: 100 },
      { name: "fatigue", label: "fatigue", scale: 100 },
    ],
  },
  strain: {
    title: "Straining",
    unit: "V",
    digits: 1,
    span: [0, 3],
    lines: [
      { name: "emg_v", label: "credited" },
      { name: "emg_level_v", label: "measured" },
    ],
  },
  raw: { title: "Raw EMG", unit: "", digits: 0, span: [Infinity, -Infinity], lines: [{ name: "emg_raw", label: "" }] },
};
