import type { Database } from "better-sqlite3";
import { InputError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import { headlineOf } from "../../../judge/headline.ts";
import { readStamp } from "../../../query/graph/read-source.ts";
import { sync } from "../../../query/sync.ts";
import { reportKey } from "../../../report/kept.ts";
import { report } from "../../../report/make.ts";
import { planOf } from "../../../report/plan.ts";
import { readRun, readRuns, updateRun } from "../../../store/runs.ts";
import { readSchedule, readSchedules, type Work } from "../../../store/schedules.ts";
import { Store } from "../../../store/store.ts";
import type { Runner } from "../../../tasks/task.ts";
import { withQueueRunner } from "../../queue/queue-runner.ts";
import { whyBroken } from "../alerts.ts";
import { emptyDraft, keepOnly, publish, reportFolder, reportPage } from "../reports.ts";
import { dropOtherCopies } from "./downloads.ts";
import { loadChanges } from "./load.ts";
import type { Order } from "./protocol.ts";

type Context = Order & Listeners & { onAwaitingTasks(awaits: boolean): void };

/**
 * One attempt at a run. Each step first looks whether it is needed, so a later attempt, or a run
 * on unchanged input, repeats none. Says whether the run has changed anything.
 */
export async function carryOut(context: Context): Promise<boolean> {
  const schedule = await read(context, (db) => {
    const name = readRun(db, context.run)?.schedule;
    return name ? readSchedule(db, name) : undefined;
  });
  dropOtherCopies(context.store, await read(context, readSchedules));
  if (schedule?.damaged) throw new InputError(whyBroken(schedule.name));
  if (schedule && schedule.work.from.length > 0)
    await loadChanges(context.store, schedule, context);
  const reported = await renewReport(context, schedule?.work.report ?? {});
  const synced = schedule?.work.sync === true && (await renewGraph(context));
  return reported || synced;
}

function read<T>(context: Context, work: (db: Database) => T): Promise<T> {
  return Store.use(context.store, context, (opened) => opened.read(work));
}

async function renewReport(context: Context, choices: Work["report"]): Promise<boolean> {
  const { store, run, keep, onProgress, onWarning } = context;
  const { basis, published } = await read(context, (db) => ({
    basis: reportKey(db, planOf(choices)),
    published: readRuns(db, "published", keep + 1),
  }));
  const [newest] = published;
  if (newest?.outcome?.basis === basis && reportPage(store, newest.id)) {
    keepOnly(
      store,
      published.slice(0, keep).map(({ id }) => id),
    );
    return newest.id === run;
  }

  const earlier = published.map(({ id }) => id).filter((id) => id !== run);
  const draft = emptyDraft(store);
  const previous = earlier.length > 0 ? reportFolder(store, earlier[0]) : draft;
  const written = await withQueueRunner(context, (runner) =>
    report(
      store,
      { ...choices, out: draft, onProgress, onWarning },
      { runner: observed(runner, context), previous },
    ),
  );
  const { variants, changes } = written.report;
  const outcome = { basis, headline: headlineOf(variants), changes: changes?.summary ?? [] };
  const recorded = await Store.use(store, context, (opened) =>
    opened.write((db) => {
      const current = readRun(db, run);
      if (current?.status !== "running") return false;
      publish(store, draft, run);
      updateRun(db, { ...current, outcome });
      return true;
    }),
  );
  if (recorded) keepOnly(store, [run, ...earlier].slice(0, keep));
  return recorded;
}

/** The same runner, which tells when it starts and stops having tasks out. */
function observed(runner: Runner, { onAwaitingTasks }: Context): Runner {
  let out = 0;
  return {
    remoteThreads: runner.remoteThreads,
    run(snapshot, task) {
      if (out++ === 0) onAwaitingTasks(true);
      return runner.run(snapshot, task).finally(() => --out === 0 && onAwaitingTasks(false));
    },
  };
}

async function renewGraph(context: Context): Promise<boolean> {
  const { store, neo4j, onProgress, onWarning } = context;
  const { graphStateOn } = await import("../../../query/neo4j/sync.ts");
  if ((await graphStateOn(neo4j, await read(context, readStamp))) === "current") return false;
  await sync(store, { neo4j, onProgress, onWarning });
  return true;
}
