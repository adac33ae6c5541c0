// The real program, and simulators that fly it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const PROGRAM = process.env.BIOCONAID ?? "build/bioconaid";

export class Server {
  folder = mkdtempSync(join(tmpdir(), "bioconaid-console-"));
  token = "";
  #http = "127.0.0.1:0";
  #child;
  #flights = 0;

  /** After the first time, it comes back at the same address. */
  async start(settings = "") {
    const config = join(this.folder, "server.toml");
    writeFileSync(config, `version = 1\n${settings}`, { mode: 0o600 });
    const flags = ["--listen", "127.0.0.1:0", "--http", this.#http, "--data", join(this.folder, "data")];
    this.#child = spawn(PROGRAM, ["serve", ...flags, "--config", config]);
    let log = "";
    this.url = await new Promise((resolve, reject) => {
      this.#child.stderr.on("data", (text) => {
        log += text;
        if (/listening on \S+\n/.test(log)) resolve(/console at (\S+)/.exec(log)[1]);
      });
      this.#child.on("error", reject).on("exit", () => reject(new Error(`the server ended:\n${log}`)));
    });
    this.#http = new URL(this.url).host;
    this.address = /listening on (\S+)/.exec(log)[1];
    return this;
  }

  /** Plays a table into a monitor of the only cockpit, and returns the process that does so. */
  stream(kind, table) {
    const file = join(this.folder, `${kind}.csv`);
    writeFileSync(file, table);
    return spawn(PROGRAM, ["stream", kind, file, "--server", this.address]);
  }

  signal(name) {
    this.#child.kill(name);
  }

  async kill() {
    this.#flights++;
    if (this.#child.kill("SIGKILL")) await once(this.#child, "exit");
  }

  async remove() {
    await this.kill();
    rmSync(this.folder, { recursive: true });
  }

  async call(method, request = {}) {
    const headers = { Authorization: `Bearer ${this.token}` };
    const response = await fetch(`${this.url}api/${method}`, {
      method: "POST",
      headers,
      body: JSON.stringify(request),
    });
    const answer = await response.json();
    if (answer.error) throw new Error(`${method}: ${answer.error.message}`);
    return answer;
  }

  /** A cockpit on the host clock, so that a test says exactly what is flown, and faster than real time. */
  async open(name, request = {}) {
    const { cockpit } = await this.call("OpenCockpit", { name, clock: "CLOCK_HOST", ...request });
    const call = (method, fields) => this.call(method, { cockpit_id: cockpit.id, ...fields });
    let time_s = 0;
    const send = async (frame) => (await call("SendFrame", { frame: { time_s, ...frame } })).command;
    const simulator = {
      id: cockpit.id,
      sortie_id: cockpit.sortie_id,
      call,
      state: async () => (await call("GetCockpit")).cockpit,
      /** Flies for a time, or until the command is as wanted. */
      async fly(duration_s, frame, enough = () => false) {
        for (let i = 0; i < duration_s * 4; i++, time_s += 0.25) {
          simulator.frame = frame;
          if (enough(await send(frame))) break;
        }
      },
      /** Repeats the last frame in slow motion, so that the pilot hardly changes and the clock is still believed. */
      hold: () =>
        this.keep(() => {
          time_s += 0.002;
          return send(simulator.frame);
        }),
    };
    return simulator;
  }

  /** Calls `step` twenty times a second, with the seconds since the first, until the server is killed. */
  async keep(step) {
    const [own, start_ms] = [this.#flights, performance.now()];
    while (own === this.#flights) {
      await step((performance.now() - start_ms) / 1000).catch((error) => {
        if (own === this.#flights) throw error;
      });
      await sleep(50);
    }
  }

  /** A cockpit with synthetic EMG, flown in real time by a function of it. */
  async flyLive(name, frameAt, request = {}) {
    const setup = { settings: { suit: "standard" } };
    const { cockpit } = await this.call("OpenCockpit", { name, synthetic_emg: true, setup, ...request });
    this.keep((time_s) => this.call("SendFrame", { cockpit_id: cockpit.id, frame: frameAt(time_s) }));
    return cockpit;
  }
}
