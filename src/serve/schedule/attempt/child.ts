// An attempt has a process of its own, because loading blocks its thread, may exhaust its memory,
// and has to be stopped at any point.
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { errorMessage, InputError } from "../../../base/errors.ts";
import type { Progress } from "../../../base/progress.ts";
import { tryLock } from "../lock.ts";
import { carryOut } from "./carry-out.ts";
import { type Ending, type Message, type Order, PULSE } from "./protocol.ts";

const PROGRESS_EVERY_MS = 200;

// The service alone ends this process, also when a signal goes to their whole group.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
const abandon = (): void => void process.kill(process.pid, "SIGKILL");
process.on("disconnect", abandon);

const turns = new Int32Array(new SharedArrayBuffer(4));
setInterval(() => Atomics.add(turns, 0, 1), PULSE.everyMs).unref();
new Worker(new URL("./pulse.js", import.meta.url), { workerData: turns }).unref();

/** A send that fails means that the service has died. */
function send(message: Message): void {
  process.send?.(message, undefined, undefined, (error) => error && abandon());
}

let last = { stage: "", time: 0 };

function onProgress(progress: Progress): void {
  if (progress.stage === last.stage && Date.now() - last.time < PROGRESS_EVERY_MS) return;
  last = { stage: progress.stage, time: Date.now() };
  send({ progress });
}

async function attempt(order: Order): Promise<Ending> {
  try {
    // The attempt of a service that was killed may still be in the middle of a write.
    let release = tryLock(order.store, "run");
    for (; !release; release = tryLock(order.store, "run")) {
      onProgress({ stage: "Waiting for an earlier run to end", done: 0, total: 1 });
      send({ awaits: "lock" });
      await sleep(200);
    }
    send({ awaits: null });
    const context = {
      ...order,
      onProgress,
      onWarning: (warning: string) => send({ warning }),
      onAwaitingTasks: (waiting: boolean) => send({ awaits: waiting ? "tasks" : null }),
    };
    return { status: (await carryOut(context).finally(release)) ? "succeeded" : "unchanged" };
  } catch (error) {
    return { status: "failed", error: errorMessage(error), final: error instanceof InputError };
  }
}

process.once("message", async (order: Order) => send({ ending: await attempt(order) }));
if (!process.connected) abandon();
