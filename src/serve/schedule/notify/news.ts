// Decides what is worth a notification, by holding the state of the store against what was told.
import { z } from "zod";
import { isOpen, type StoredRun } from "../../../store/runs.ts";
import { alertsAbout, failure, type Overview } from "../alerts.ts";

/** A schedule that fires often, and fails in the same way each time, is told of once in this time. */
const SAME_FAILURE_MS = 3_600_000;

export interface News {
  event: "failed" | "stale" | "broken" | "halted" | "recovered";
  /** Null if it concerns the whole service, or a run that has no schedule. */
  schedule: string | null;
  message: string;
  run?: StoredRun;
}

const trouble = z.object({
  schedule: z.string(),
  /** The alerts that were told, and still hold. A failure is told by its run, and is not among them. */
  lasting: z.array(z.string()),
  lastFailure: z.object({ error: z.string().nullable(), time: z.number() }).optional(),
});

export const toldSchema = z.object({
  /** Every run up to this id has been seen to end, but for those that are `open`. */
  lastRun: z.number(),
  open: z.array(z.number()),
  /** The schedules of which bad news was told, and no recovery yet. */
  troubles: z.array(trouble),
});

export type Told = z.infer<typeof toldSchema>;

export interface Facts {
  overview: Overview;
  /** The runs from `firstRunOfInterest` on, the oldest first. */
  runs: StoredRun[];
}

/** What counts as told when notifying begins: all of the history but the failures that still stand. */
export function toldAtFirst(overview: Overview, lastRun: number): Told {
  const { standings, decided, open } = overview;
  const standing = [
    ...standings.map((each) => each.decided),
    decided?.schedule === null ? decided : undefined,
  ].flatMap((run) => (run?.status === "failed" ? run : []));
  return { lastRun, open: [...standing, ...open].map(({ id }) => id), troubles: [] };
}

export function firstRunOfInterest({ lastRun, open }: Told): number {
  return Math.min(lastRun + 1, ...open);
}

/** Gives the news, and what will have been told with them. */
export function findNews(before: Told, facts: Facts, now: number): { news: News[]; told: Told } {
  const { overview, runs } = facts;
  const news: News[] = [];
  const troubles = new Map(before.troubles.map((each) => [each.schedule, { ...each }]));
  const troubleOf = (schedule: string): z.infer<typeof trouble> => {
    const found = troubles.get(schedule) ?? { schedule, lasting: [] };
    troubles.set(schedule, found);
    return found;
  };

  const unseen = runs.filter(({ id }) => id > before.lastRun || before.open.includes(id));
  for (const run of unseen.filter(({ status }) => status === "failed")) {
    const { schedule, error, cause } = run;
    const last = schedule === null ? undefined : troubles.get(schedule)?.lastFailure;
    const repeats = last?.error === error && Math.abs(now - last.time) < SAME_FAILURE_MS;
    if (repeats && (cause === "schedule" || cause === "catch-up")) continue;
    news.push({ event: "failed", schedule, message: failure(run).message, run });
    if (schedule !== null) troubleOf(schedule).lastFailure = { error, time: now };
  }

  for (const standing of overview.standings) {
    const { name } = standing.schedule;
    const alerts = alertsAbout(standing, now);
    const lasting = alerts.filter(({ kind }) => kind !== "failed");
    for (const { kind, message } of lasting)
      if (!troubleOf(name).lasting.includes(kind))
        news.push({ event: kind, schedule: name, message });
    const open = troubles.get(name);
    if (!open) continue;
    open.lasting = lasting.map(({ kind }) => kind);
    if (standing.decided?.status !== "failed") open.lastFailure = undefined;
    // Fresh data is in the store before the run that loads it has ended, and that may yet fail.
    const undecided =
      overview.open.some(({ schedule, attempts }) => schedule === name && attempts > 0) &&
      !unseen.some(({ id }) => id === standing.decided?.id);
    if (alerts.length > 0 || undecided) continue;
    const message = `The schedule ${name} has recovered.`;
    news.push({ event: "recovered", schedule: name, message, run: standing.decided });
    troubles.delete(name);
  }

  const names = overview.standings.map(({ schedule }) => schedule.name);
  const told = {
    lastRun: Math.max(before.lastRun, runs.at(-1)?.id ?? 0),
    open: unseen.filter(isOpen).map(({ id }) => id),
    troubles: [...troubles.values()].filter(({ schedule }) => names.includes(schedule)),
  };
  return { news, told };
}

/** The news of the service itself. `haltedBy` is as in `Health`. */
export function findHalt(toldHalted: boolean, haltedBy: string | null | undefined): News[] {
  if (haltedBy && !toldHalted)
    return [{ event: "halted", schedule: null, message: `Runs cannot advance. ${haltedBy}` }];
  if (haltedBy === null && toldHalted)
    return [{ event: "recovered", schedule: null, message: "Runs can advance again." }];
  return [];
}
