import { fork } from "node:child_process";
import { packagePath } from "../../package.ts";
import type { Listeners } from "../../progress.ts";
import type { Ending, Message, Order } from "./protocol.ts";

export interface Attempt {
  /** Resolves when the process is gone. */
  ended: Promise<Ending>;
  /** SQLite undoes a load that is cut off, and a report is published whole or not at all. */
  kill(): void;
}

export function startAttempt(order: Order, { onProgress, onWarning }: Listeners): Attempt {
  const child = fork(packagePath("dist/schedule/attempt/child.js"), {
    execArgv: [],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  const kill = (): void => void child.kill("SIGKILL");
  let ending: Ending | undefined;
  let output = "";
  child.stderr?.on("data", (text) => {
    output = (output + text).slice(-8000);
  });
  child.on("message", (message: Message) => {
    if ("progress" in message) onProgress?.(message.progress);
    else if ("warning" in message) onWarning?.(message.warning);
    else {
      ending = message.ending;
      kill();
    }
  });
  child.on("error", (error) => {
    output += `\nError: ${error.message}`;
  });
  child.send(order);
  const ended = new Promise<Ending>((resolve) => {
    child.on("close", (code, signal) => {
      const said = /^.*error\b.*$/im.exec(output)?.[0] ?? "The machine may be short of memory.";
      const error = `The run's process ended (${signal ?? `code ${code}`}). ${said}`;
      resolve(ending ?? { status: "failed", error, final: false });
    });
  });
  return { ended, kill };
}
