// Even with every task cached, a report reads and prunes the whole store. So a report is kept whole
// as well, under a key that takes no time to make.

import { createHash } from "node:crypto";
import type { Database } from "better-sqlite3";
import { digestOf } from "../base/digest.ts";
import { packageVersion } from "../base/package.ts";
import type { StoreOptions } from "../options/common.ts";
import { readIdentity } from "../store/identity.ts";
import { ResultCache, readResult } from "../store/results.ts";
import { readSources } from "../store/sources.ts";
import { Store } from "../store/store.ts";
import { ALGORITHM_VERSION } from "../tasks/task.ts";
import { pruningFor } from "../view/stored.ts";
import type { Plan } from "./plan.ts";
import type { Report } from "./report.ts";

export function reportKey(db: Database, { reading, choices }: Plan): string {
  return digestOf([
    [packageVersion(), ALGORITHM_VERSION],
    [readIdentity(db).revision, readSources(db), pruningFor(db, reading)],
    choices,
  ]);
}

const checksumOf = (text: string): string => createHash("sha256").update(text).digest("hex");

/** Nothing if none is kept, or it is damaged. */
export async function findKeptReport(store: string, plan: Plan): Promise<Report | undefined> {
  const kept = await Store.use(store, plan.reading, (opened) =>
    opened.read((db) => readResult(db, reportKey(db, plan))),
  );
  const [, checksum, text] = /^\["(\w+)",(.*)\]$/s.exec(kept ?? "") ?? [];
  if (text === undefined || checksumOf(text) !== checksum) return undefined;
  return { ...JSON.parse(text), createdAt: new Date().toISOString() };
}

/** `key` and `origin`, the hash of the raw snapshot, are from the transaction that the report read. */
export function keepReport(
  store: string,
  { key, origin }: { key: string; origin: string },
  report: Report,
  options: StoreOptions,
): Promise<void> {
  const text = JSON.stringify(report);
  return Store.use(store, options, async (opened) => {
    const cache = new ResultCache(opened, origin, {});
    await cache
      .put(key, '{"type":"report"}', `["${checksumOf(text)}",${text}]`)
      .finally(() => cache.flush());
  });
}
