// The functions that manage a store's schedules and their runs. Only `serve` carries a run out.

import type { StoreOptions } from "../options/common.ts";
import { STORE } from "../options/common.ts";
import type {
  ListRunsOptions,
  RunScheduleOptions,
  ScheduleOptions,
} from "../serve/schedule/options.ts";
import { LIST_RUNS, RUN_SCHEDULE, SCHEDULE } from "../serve/schedule/options.ts";
import type { RunList } from "../serve/schedule/runs.ts";
import {
  cancelRun as cancelRunRun,
  listRuns as listRunsRun,
  type Run,
  retryRun as retryRunRun,
  runSchedule as runScheduleRun,
} from "../serve/schedule/runs.ts";
import type { AddedSchedule, RemovedSchedule, ScheduleList } from "../serve/schedule/schedules.ts";
import {
  addSchedule as addScheduleRun,
  listSchedules as listSchedulesRun,
  removeSchedule as removeScheduleRun,
} from "../serve/schedule/schedules.ts";
import { guard } from "./guard.ts";

/**
 * Stores a schedule, in place of any of the same name. `serve` carries it out. Adding the same
 * schedule again changes nothing.
 *
 * @example
 * const { nextRun } = await addSchedule("tags.db", "nightly", { cron: "0 3 * * *", from: ["tags.csv"] });
 * console.log(nextRun.slice(11)); // → 03:00:00.000Z
 */
export function addSchedule(
  store: string,
  name: string,
  options: ScheduleOptions,
): Promise<AddedSchedule> {
  return guard("addSchedule", SCHEDULE, options, (guarded) => addScheduleRun(store, name, guarded));
}

/**
 * The schedules of a store, each with its last run and the time of its next.
 *
 * @example
 * await addSchedule("tags.db", "daily", { every: "1d" });
 * const { schedules } = await listSchedules("tags.db");
 * console.log(schedules[0].name, schedules[0].lastRun); // → daily null
 */
export function listSchedules(store: string, options?: StoreOptions): Promise<ScheduleList> {
  return guard("listSchedules", STORE, options, (guarded) => listSchedulesRun(store, guarded));
}

/**
 * Removes a schedule and cancels its runs that have not ended. Its history and reports stay.
 *
 * @example
 * await addSchedule("tags.db", "daily", { every: "1d" });
 * console.log(await removeSchedule("tags.db", "daily")); // → { removed: 'daily', cancelled: [] }
 */
export function removeSchedule(
  store: string,
  name: string,
  options?: StoreOptions,
): Promise<RemovedSchedule> {
  return guard("removeSchedule", STORE, options, (guarded) =>
    removeScheduleRun(store, name, guarded),
  );
}

/**
 * Queues a run of a schedule now, without waiting for its time. With `follow`, it waits for the
 * run to end.
 *
 * @example
 * await addSchedule("tags.db", "daily", { every: "1d" });
 * const { id, status } = await runSchedule("tags.db", "daily");
 * console.log(id, status); // → 1 queued
 */
export function runSchedule(
  store: string,
  name: string,
  options?: RunScheduleOptions,
): Promise<Run> {
  return guard("runSchedule", RUN_SCHEDULE, options, (guarded) =>
    runScheduleRun(store, name, guarded),
  );
}

/**
 * The newest runs, 20 unless `limit` says otherwise.
 *
 * @example
 * await addSchedule("tags.db", "daily", { every: "1d" });
 * await runSchedule("tags.db", "daily");
 * const { runs } = await listRuns("tags.db", { limit: 5 });
 * console.log(runs.length, runs[0].cause); // → 1 manual
 */
export function listRuns(store: string, options?: ListRunsOptions): Promise<RunList> {
  return guard("listRuns", LIST_RUNS, options, (guarded) => listRunsRun(store, guarded));
}

/**
 * Cancels a run that is queued or under way. What it has loaded or published stays.
 *
 * @example
 * await addSchedule("tags.db", "daily", { every: "1d" });
 * const { id } = await runSchedule("tags.db", "daily");
 * console.log((await cancelRun("tags.db", id)).status); // → cancelled
 */
export function cancelRun(store: string, id: number, options?: StoreOptions): Promise<Run> {
  return guard("cancelRun", STORE, options, (guarded) => cancelRunRun(store, id, guarded));
}

/**
 * Queues the work of a failed or cancelled run again, as a new run.
 *
 * @example
 * await addSchedule("tags.db", "daily", { every: "1d" });
 * const first = await runSchedule("tags.db", "daily");
 * await cancelRun("tags.db", first.id);
 * const { id, cause } = await retryRun("tags.db", first.id);
 * console.log(id, cause); // → 2 retry
 */
export function retryRun(store: string, id: number, options?: StoreOptions): Promise<Run> {
  return guard("retryRun", STORE, options, (guarded) => retryRunRun(store, id, guarded));
}
