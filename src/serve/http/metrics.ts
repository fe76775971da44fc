import type { Handler } from "hono";
import { Counter, Gauge, Registry } from "prom-client";
import { KINDS } from "../../hypergraph/kinds.ts";
import { alertsAbout, type Overview, type Standing } from "../schedule/alerts.ts";
import type { Service } from "../schedule/service/service.ts";
import { dueTime } from "../schedule/timing.ts";

const ENDINGS = ["succeeded", "unchanged", "failed"];

type Sample = [labels: Record<string, string>, value: number | undefined];

const inSeconds = (time?: number | null): number | undefined => (time ? time / 1000 : undefined);

/** The name, help and samples of each gauge. A value that is not known has no sample. */
function gaugesOf({ health, clock }: Service, overview: Overview): [string, string, Sample[]][] {
  const now = clock.now();
  const { standings, open, published } = overview;
  const bySchedule = (value: (standing: Standing) => number | undefined): Sample[] =>
    standings.map((standing) => [{ schedule: standing.schedule.name }, value(standing)]);
  const alerted = (kind: string): Sample[] =>
    bySchedule((standing) => Number(alertsAbout(standing, now).some((each) => each.kind === kind)));
  const counts = published?.outcome?.headline.counts;
  return [
    [
      "healthy",
      "1 while this part lets runs advance.",
      Object.entries(health.problems).map(([part, problem]) => [
        { part },
        Number(problem === null),
      ]),
    ],
    ["workers", "Workers that are listening.", [[{}, health.workers.length]]],
    [
      "open_runs",
      "Runs that have not ended.",
      ["queued", "running"].map((status) => [
        { status },
        open.filter((run) => run.status === status).length,
      ]),
    ],
    ["schedule_failed", "1 if the schedule's last run failed.", alerted("failed")],
    ["schedule_stale", "1 if the schedule's data is older than its --max-age.", alerted("stale")],
    ["schedule_broken", "1 if the schedule cannot run.", alerted("broken")],
    [
      "schedule_last_success_timestamp_seconds",
      "When the schedule's last run that did not fail ended.",
      bySchedule(({ good }) => inSeconds(good?.finishedMs)),
    ],
    [
      "schedule_data_timestamp_seconds",
      "When the schedule's data last changed.",
      bySchedule(({ dataMs }) => inSeconds(dataMs)),
    ],
    [
      "schedule_next_run_timestamp_seconds",
      "When the schedule is next due.",
      bySchedule(({ schedule }) => inSeconds(dueTime(schedule, now))),
    ],
    [
      "schedule_last_run_duration_seconds",
      "How long the last attempt of the schedule's last run took.",
      bySchedule(({ decided: run }) =>
        inSeconds(run && (run.finishedMs ?? 0) - (run.startedMs ?? 0)),
      ),
    ],
    ["taggings", "Taggings in the latest report.", [[{}, counts?.taggings]]],
    [
      "vertices",
      "Users, resources and tags in the latest report.",
      KINDS.map((kind) => [{ kind }, counts?.[kind]]),
    ],
  ];
}

/** The route for Prometheus. Its counters start at 0 with the service, and its gauges are read anew. */
export function metricsRoute(service: Service): Handler {
  const runs = new Counter({
    name: "hyperfolk_runs_total",
    help: "Runs that have ended, other than by being cancelled.",
    labelNames: ["schedule", "status"],
    registers: [],
  });
  const notifications = new Counter({
    name: "hyperfolk_notifications_total",
    help: "Notifications that were sent, or dropped after their last try.",
    labelNames: ["result"],
    registers: [],
  });
  service.events
    .on("run", ({ schedule, status }) => runs.inc({ schedule: schedule ?? "", status }))
    .on("notification", (sent) => notifications.inc({ result: sent ? "sent" : "dropped" }));

  return async (c) => {
    const overview = await service.overview();
    // Prometheus sees the first failure as an increase only if it has seen the 0 before it.
    for (const { schedule } of overview.standings)
      for (const status of ENDINGS) runs.inc({ schedule: schedule.name, status }, 0);
    for (const result of ["sent", "dropped"]) notifications.inc({ result }, 0);

    const registry = new Registry();
    for (const [name, help, samples] of gaugesOf(service, overview)) {
      const known = samples.filter(([, value]) => value !== undefined);
      if (known.length === 0) continue;
      const labelNames = Object.keys(known[0][0]);
      const gauge = new Gauge({
        name: `hyperfolk_${name}`,
        help,
        labelNames,
        registers: [registry],
      });
      for (const [labels, value = 0] of known) gauge.set(labels, value);
    }
    for (const counter of [runs, notifications]) registry.registerMetric(counter as Counter);
    return c.body(await registry.metrics(), 200, { "Content-Type": registry.contentType });
  };
}
