import { type Alert, alertsOf } from "../schedule/alerts.ts";
import type { Service } from "../schedule/service/service.ts";

export interface HealthBody {
  /** Whether runs can advance. A failed run or stale data leaves it true, since a restart would not help. */
  ok: boolean;
  store: boolean;
  redis: boolean;
  /** False while the run under way is frozen, or nothing takes its tasks. */
  run: boolean;
  workers: number;
  /** The numbers of alerts of each kind. */
  failed: number;
  stale: number;
  broken: number;
  problems?: string[];
  alerts?: Alert[];
}

/** Anyone may ask. The words hold names, paths and addresses, so only a `trusted` caller gets them. */
export async function healthOf(service: Service, trusted: boolean): Promise<HealthBody> {
  const alerts = alertsOf(await service.overview(), service.clock.now());
  const count = (kind: Alert["kind"]): number => alerts.filter((each) => each.kind === kind).length;
  const { problems: parts, workers } = service.health;
  const problems = Object.values(parts).filter((problem) => problem !== null);
  return {
    ok: problems.length === 0,
    store: parts.store === null,
    redis: parts.redis === null,
    run: parts.run === null,
    workers: workers.length,
    failed: count("failed"),
    stale: count("stale"),
    broken: count("broken"),
    ...(trusted && { problems, alerts }),
  };
}
