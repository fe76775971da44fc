import { fork } from "node:child_process";
import { packagePath } from "../../../base/package.ts";
import type { Listeners } from "../../../base/progress.ts";
import type { Clock } from "../../queue/clock.ts";
import { type Ending, type Message, type Order, PULSE, type WaitsFor } from "./protocol.ts";
import { Watchdog } from "./watchdog.ts";

/** A process that hangs in a dead network disk outlives SIGKILL, and is not waited for beyond this. */
const DYING_MS = 10_000;

export interface Attempt {
  pid: number | undefined;
  /** Resolves when the process is gone. */
  ended: Promise<Ending>;
  /** SQLite undoes a load that is cut off, and a report is published whole or not at all. */
  kill(): void;
  state(): AttemptState;
}

/** What an attempt is doing, as far as that bears on the service's health. */
export type AttemptState =
  | "working"
  | "awaiting tasks"
  | "awaiting tasks in vain"
  | "awaiting the store"
  | "locked out"
  | "frozen"
  | "ended";

export interface Supervision extends Listeners {
  stallSeconds: number;
  clock: Clock;
  /** When the attempt has lasted this long, it fails for good with this error. */
  limit?: { milliseconds: number; error: string };
  /** Whether a wait for the results of tasks has a good reason, such as a worker that is on one. */
  tasksMayTakeLong(): boolean;
}

export function startAttempt(order: Order, supervision: Supervision): Attempt {
  const { onProgress, onWarning, limit, clock } = supervision;
  const child = fork(packagePath("dist/serve/schedule/attempt/child.js"), {
    execArgv: [],
    stdio: ["ignore", "ignore", "pipe", "ipc", "pipe"],
  });
  const start = clock.monotonic();
  const watchdog = new Watchdog(supervision.stallSeconds);
  let ending: Ending | undefined;
  let output = "";
  let awaits: WaitsFor = null;
  let awaitsStore = false;
  let gone = false;
  let dying: NodeJS.Timeout | undefined;
  let finish = (_how: string): void => {};

  const kill = (): void => {
    child.kill("SIGKILL");
    if (!gone) dying ??= setTimeout(finish, DYING_MS, "SIGKILL");
  };
  const end = (first: Ending): void => {
    ending ??= first;
    kill();
  };
  const beats = setInterval(() => {
    const stuck = watchdog.beat(awaits === "tasks" && supervision.tasksMayTakeLong());
    if (limit && clock.monotonic() - start > limit.milliseconds)
      end({ status: "failed", error: limit.error, final: true });
    else if (stuck) end({ status: "failed", error: stuck, final: false });
  }, PULSE.everyMs);

  child.stderr?.on("data", (text) => {
    output = (output + text).slice(-8000);
  });
  child.stdio?.[PULSE.descriptor]
    ?.on("data", (signs) => watchdog.pulse(String(signs).includes(PULSE.working)))
    .on("error", () => {});
  child.on("message", (message: Message) => {
    awaitsStore = "warning" in message && message.warning.startsWith(`${order.store} is in use`);
    if ("progress" in message) {
      watchdog.progress(message.progress);
      onProgress?.(message.progress);
    } else if ("warning" in message) onWarning?.(message.warning);
    else if ("awaits" in message) awaits = message.awaits;
    else end(message.ending);
  });
  child.on("error", (error) => {
    output += `\nError: ${error.message}`;
  });
  child.on("close", (code, signal) => finish(signal ?? `code ${code}`));
  child.send(order);

  const ended = new Promise<Ending>((resolve) => {
    finish = (how) => {
      gone = true;
      clearInterval(beats);
      clearTimeout(dying);
      const said = /^.*error\b.*$/im.exec(output)?.[0] ?? "The machine may be short of memory.";
      const error = `The run's process ended (${how}). ${said}`;
      resolve(ending ?? { status: "failed", error, final: false });
    };
  });
  const state = (): AttemptState => {
    if (gone) return "ended";
    if (watchdog.seemsFrozen) return "frozen";
    if (awaitsStore) return "awaiting the store";
    if (awaits === "lock" && watchdog.seemsStalled) return "locked out";
    if (awaits !== "tasks") return "working";
    return watchdog.seemsStalled ? "awaiting tasks in vain" : "awaiting tasks";
  };
  return { pid: child.pid, ended, kill, state };
}
