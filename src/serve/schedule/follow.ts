import { setTimeout as sleep } from "node:timers/promises";
import { HyperfolkError } from "../../base/errors.ts";
import type { StoreOptions } from "../../options/common.ts";
import { isOpen, readRun, type StoredRun } from "../../store/runs.ts";
import { clockTime } from "./clock-time.ts";
import { isServed } from "./lock.ts";
import { peek } from "./service/access.ts";

const LOOK_EVERY_MS = 200;
const DEFAULT_WAIT_SECONDS = 60;

/**
 * Waits until a run has ended, through all its attempts, and passes its warnings on. The service
 * may restart meanwhile. If no service runs for `wait` seconds, this gives up.
 */
export async function follow(store: string, id: number, options: StoreOptions): Promise<StoredRun> {
  const { wait = DEFAULT_WAIT_SECONDS, signal, onWarning } = options;
  const told = new Set<string>();
  let lastServed = performance.now();
  for (; ; await sleep(LOOK_EVERY_MS)) {
    signal?.throwIfAborted();
    const run = await peek(store, (db) => readRun(db, id) ?? null);
    if (run === null) throw new HyperfolkError(`Run ${id} is no longer in ${store}.`);
    for (const warning of run ? [...run.warnings, ...setback(run)] : []) {
      if (!told.has(warning)) onWarning?.(warning);
      told.add(warning);
    }
    if (run && !isOpen(run)) return run;
    if (isServed(store)) lastServed = performance.now();
    else if (performance.now() - lastServed >= 1000 * wait) {
      throw new HyperfolkError(
        `Run ${id} has not ended, because nothing has served ${store} for ${wait} s. It stays in the queue. Start "hyperfolk serve", or wait longer with --wait SECONDS.`,
      );
    }
  }
}

function setback({ status, attempts, error, notBeforeMs }: StoredRun): string[] {
  if (status !== "queued" || error === null || notBeforeMs === 0) return [];
  return [`Attempt ${attempts} failed, and the next is at ${clockTime(notBeforeMs)} UTC. ${error}`];
}
