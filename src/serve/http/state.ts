import type { Database } from "better-sqlite3";
import type { Progress } from "../../base/progress.ts";
import { readRuns } from "../../store/runs.ts";
import { readSchedules } from "../../store/schedules.ts";
import type { WorkerInfo } from "../queue/presence.ts";
import { type Alert, alertsOf } from "../schedule/alerts.ts";
import { describeRun, type Run } from "../schedule/runs.ts";
import { describeSchedule, type Schedule } from "../schedule/schedules.ts";
import { peek } from "../schedule/service/access.ts";
import type { Service } from "../schedule/service/service.ts";

const RUNS_SHOWN = 50;
const REPORTS_IN_TRENDS = 200;

interface Stored {
  schedules: Schedule[];
  runs: Run[];
  /** The runs that have made a report, the newest first. */
  published: Run[];
}

/** All that the page shows. */
export interface State extends Stored {
  store: string;
  /** Why runs cannot advance. */
  problems: string[];
  alerts: Alert[];
  /** What cannot work in the way that the schedules are set up. */
  warnings: string[];
  workers: WorkerInfo[];
  progress: (Progress & { run: number }) | null;
}

/** Gives a way to read the state. While a load holds the store, it shows what was there before. */
export function stateReader(service: Service): () => Promise<State> {
  const { store, health } = service;
  const read = (db: Database): Stored => ({
    schedules: readSchedules(db).map((schedule) => describeSchedule(db, store, schedule)),
    runs: readRuns(db, "all", RUNS_SHOWN).map((run) => describeRun(store, run)),
    published: readRuns(db, "published", REPORTS_IN_TRENDS).map((run) => describeRun(store, run)),
  });
  let stored: Stored = { schedules: [], runs: [], published: [] };
  return async () => {
    // A store that fails is among the problems.
    stored = (await peek(store, read).catch(() => undefined)) ?? stored;
    const alerts = alertsOf(await service.overview(), service.clock.now());
    const { live, doubts } = service;
    const withLive = (run: Run): Run =>
      run.id === live?.run
        ? { ...run, status: "running", error: null, retryAt: null, warnings: live.warnings }
        : run;
    return {
      store,
      problems: Object.values(health.problems).filter((problem) => problem !== null),
      alerts,
      warnings: doubts,
      workers: health.workers,
      progress: live?.progress ? { run: live.run, ...live.progress } : null,
      ...stored,
      runs: stored.runs.map(withLive),
    };
  };
}
