// What the page reads of proto/bioconaid/v1, in protobuf's JSON form: enums are names, and 64-bit counts are text.

type Words = Record<string, string>;

interface Field {
  half_angle_deg: number;
  limit_deg: number;
  disc_right_deg: number;
  disc_up_deg: number;
  fovea_deg: number;
}

interface Picture {
  brightness_center: number;
  brightness_side: number;
  contrast_center: number;
  contrast_side: number;
  saturation: number;
  acuity: number;
  redness: number;
  tunnel_opacity: number;
  field: Field;
}

interface Command {
  status: string;
  state: string;
  picture: Picture;
  controls_ignored: boolean;
  time_s: number;
  pv_mmhg: number;
  pvc_mmhg: number;
  pvg_mmhg: number;
  pvs_mmhg: number;
  reserve: number;
  fatigue: number;
  seconds_to_blackout?: number;
  seconds_to_gloc?: number;
  gz: number;
  suit_mmhg: number;
  suit_schedule_mmhg: number;
  emg_v: number;
}

interface EmgStatus {
  quality: string;
  channel_quality: string[];
  emg_v: number;
  rate_hz: number;
  channels: number;
  samples_dropped: string;
  calibration?: object;
  calibrating: string;
  calibration_progress: number;
  rest_measured: boolean;
  strain_measured: boolean;
}

interface Strain {
  start_s: number;
  effort: number;
  lead_s?: number;
  cycle_s?: number;
  exchange_s?: number;
  score: number;
  cue: string;
}
interface Tracking {
  commanded_v: number;
  error_v: number;
  rms_error_v: number;
  elapsed_s: number;
}
interface Coaching {
  strains: Strain[];
  cue: string;
  tracking?: Tracking;
  unloaded_strain_s: number;
  unloaded_strain_limit_s: number;
}

interface Subject {
  name: string;
  electrode_site: string;
  electrode_type: string;
}
interface Switches {
  effect: boolean;
  emg_feedback: boolean;
  suit_failed: boolean;
  paused: boolean;
}
interface Link {
  frames: string;
  frames_refused: string;
  frame_rate_hz: number;
  frame_age_s?: number;
  slips: string;
  worst_lateness_s: number;
  stale_inputs: string;
  time_jumps: string;
}

interface Cockpit {
  id: string;
  name: string;
  clock: string;
  settings: Words;
  subject?: Subject;
  switches: Switches;
  command: Command;
  pilot_state: string;
  alarms: { kind: string; text: string }[];
  link: Link;
  emg?: EmgStatus;
  coaching?: Coaching;
  sortie_id: string;
  mark: string;
  time_flown_s: number;
  monitors: string[];
}

interface MonitorPanel {
  kind: string;
  status: string;
  warning: string;
  readings: { label: string; value?: number; unit: string; decimals: number }[];
  x_label: string;
  y_label: string;
  traces: { label: string; x: number[]; y: (number | string)[] }[];
  events: { time_s: number; text: string }[];
}

interface Update {
  cockpit: Cockpit;
  updates_dropped: string;
  raw_emg: number[];
}
interface ServerInfo {
  version: string;
  pilots: string[];
  presets: string[];
  recording: boolean;
  role: string;
}

interface FlightTotals {
  duration_s: number;
  peak_gz: number;
  least_pv_mmhg: number;
  least_reserve: number;
  least_half_angle_deg: number;
  greyout_s: number;
  blackout_s: number;
  gloc_s: number;
  redout_s: number;
}
interface Sortie {
  id: string;
  started: string;
  cockpit: string;
  subject?: Subject;
  totals?: FlightTotals;
  episode_counts: Record<string, number>;
  recording: boolean;
  finished: boolean;
  ticks_lost: number;
  debriefed: boolean;
  problem: string;
}
interface Episode {
  state: string;
  from_s: number;
  to_s: number;
  peak_gz: number;
}
interface SortieAction {
  time_s: number;
  kind: string;
  text: string;
  who: string;
  values: Words;
}
interface DebriefQuestion {
  id: string;
  text: string;
  answer: string;
}
interface SortieDetail {
  sortie: Sortie;
  settings: Words;
  actions: SortieAction[];
  episodes: Episode[];
  questions: DebriefQuestion[];
  abridged: boolean;
}
interface Timeline {
  time_s: number[];
  series: { name: string; low: (number | "NaN")[]; high: (number | "NaN")[] }[];
}
interface Instant {
  command: Command;
  pilot_state: string;
  switches: Switches;
  mark: string;
  roll_deg?: number;
  heading_deg?: number;
}
interface Stretch {
  from_s: number;
  totals: FlightTotals;
  emg_feedback_share: number;
  straining_s: number;
}
interface Comparison {
  first: { label: string; whole: Stretch };
  second: { label: string; whole: Stretch };
  manoeuvres: { name: string; first?: Stretch; second?: Stretch }[];
}

/** The response of each method. */
interface Responses {
  GetServerInfo: ServerInfo;
  ListCockpits: { cockpits: Cockpit[] };
  GetCockpit: { cockpit: Cockpit };
  OpenCockpit: { cockpit: Cockpit };
  CloseCockpit: object;
  ResetCockpit: object;
  PauseCockpit: object;
  SetSwitches: object;
  ConfigureCockpit: { cockpit: Cockpit };
  AddMark: object;
  TrackLevel: object;
  CalibrateEmg: { emg: EmgStatus; notes: string[] };
  GetMonitors: { panels: MonitorPanel[] };
  ListSorties: { sorties: Sortie[]; next_page_token: string };
  GetSortie: SortieDetail;
  GetSortieTimeline: Timeline;
  GetSortieInstant: Instant;
  CompareSorties: Comparison;
  SaveDebriefAnswers: { questions: DebriefQuestion[] };
  GetSortieReport: { html: string; file_name: string };
  ExportSortie: { csv: string; next_page_token: string; file_name: string; progress: number };
}

/** The messages that each socket brings. */
interface Streams {
  ListCockpits: { cockpits: Cockpit[] };
  WatchCockpit: Update;
  Fly: { command: Command };
}

/** A part of the live page. One whose source is not connected sets `element.hidden`. */
interface Panel {
  element: HTMLElement;
  /** Called with each update. It should be cheap, and leave the page alone. */
  take?(update: Update): void;
  /** Called some ten times a second with the newest update, while the page is in sight. */
  show(update: Update): void;
  /** Another cockpit has been chosen. */
  clear?(): void;
}

declare const Dygraph: typeof import("dygraphs").default;
