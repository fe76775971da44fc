// A Redis, a `serve` and two workers, each started anew when it has been killed.
import { spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { stopServer } from "../services/processes.mjs";
import { startRedis } from "../services/redis.mjs";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const WORKERS = ["worker 1", "worker 2"];
/** A process that starts just as Redis is killed may give up. No other may end by itself. */
const MET_NO_REDIS = /Redis at \S+ (cannot be reached|is still loading)/;

export class Fleet {
  /** The tasks that workers have started. */
  tasks = 0;
  #home;
  #password = randomUUID();
  #redis;
  #commands;
  #processes = new Map();

  /** Everything is kept in the folder `home`, with all logs in the file `log` there. */
  constructor(home, store) {
    this.#home = home;
    const worker = ["worker", "--threads", "1", "--cache-dir", join(home, "cache")];
    this.#commands = new Map([
      ["serve", ["serve", store, "--port", "0", "--no-worker"]],
      ...WORKERS.map((name) => [name, worker]),
    ]);
    // The process of an attempt ends with its `serve`.
    process.once("exit", () => {
      for (const { child } of this.#processes.values()) child.kill("SIGKILL");
    });
  }

  note(line) {
    appendFileSync(join(this.#home, "log"), `${line}\n`);
  }

  /** Starts whatever is not running. */
  async revive() {
    if (!this.#redis?.alive) {
      const port = this.#redis?.port;
      const home = join(this.#home, "redis");
      this.#redis = {
        ...(await startRedis(home, { password: this.#password, port })),
        alive: true,
      };
      if (port && this.#redis.port !== port) throw new Error("Another program took Redis's port.");
    }
    for (const [name, args] of this.#commands) {
      const last = this.#processes.get(name);
      if (last && !last.closed) continue;
      if (last && !last.child.killed && !MET_NO_REDIS.test(last.said))
        throw new Error(`${name} ended by itself: ${last.said}`);
      this.#start(name, args);
    }
  }

  #start(name, args) {
    const own = Object.entries(process.env).filter(
      ([key]) => !/^(NEO4J|REDIS|HYPERFOLK)_/.test(key),
    );
    const env = { ...Object.fromEntries(own), ...this.#redis.env };
    const child = spawn(process.execPath, [MAIN, ...args], {
      env,
      stdio: ["ignore", "ignore", "pipe"],
    });
    const started = { child, closed: false, said: "" };
    child.once("close", () => {
      started.closed = true;
    });
    createInterface(child.stderr).on("line", (line) => {
      this.note(`${name}: ${line}`);
      started.said = line;
      if (line.includes('"task started"')) this.tasks++;
    });
    this.#processes.set(name, started);
  }

  /** Each of these ways to kill says whether it found its victim alive. */
  async killProcess(name) {
    const { child } = this.#processes.get(name);
    if (!child.kill("SIGKILL")) return false;
    await once(child, "close");
    return true;
  }

  killWorker(random) {
    return this.killProcess(WORKERS[random.below(WORKERS.length)]);
  }

  /** An attempt at a run is the only child that `serve` has. */
  killAttempt() {
    const { child } = this.#processes.get("serve");
    if (child.exitCode !== null || child.signalCode !== null) return false;
    const pid = Number.parseInt(spawnSync("pgrep", ["-P", String(child.pid)]).stdout, 10);
    try {
      return pid > 0 && process.kill(pid, "SIGKILL");
    } catch {
      return false;
    }
  }

  async killRedis({ keepData }) {
    await stopServer(this.#redis, "SIGKILL");
    this.#redis.alive = false;
    if (!keepData) rmSync(join(this.#home, "redis"), { recursive: true });
    return true;
  }

  async stop() {
    for (const name of this.#processes.keys()) await this.killProcess(name);
    await this.killRedis({ keepData: true });
  }
}
