import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { untilAborted } from "../../base/cancellation.ts";
import { InputError } from "../../base/errors.ts";
import { packagePath } from "../../base/package.ts";
import type { Listeners } from "../../base/progress.ts";
import type { Drawn, Recipe } from "./draw.ts";
import type { Answer } from "./thread.ts";

/** A large draw takes many seconds without a pause. On a thread of its own, a signal can end it. */
export async function drawOnThread(recipe: Recipe, listeners: Listeners): Promise<Drawn> {
  // Flags such as --input-type, with which a caller's program may run, would stop a thread.
  const thread = new Worker(packagePath("dist/export/generate/thread.js"), {
    workerData: recipe,
    execArgv: [],
  });
  try {
    const answer: Answer = (await untilAborted(once(thread, "message"), listeners))[0];
    if ("refusal" in answer) throw new InputError(answer.refusal);
    return answer;
  } finally {
    await thread.terminate();
  }
}
