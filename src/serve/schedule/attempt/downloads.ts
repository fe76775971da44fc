// A schedule keeps a copy of each of its URLs among the reports, and loads that like any file.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { digestOf } from "../../../base/digest.ts";
import type { Listeners } from "../../../base/progress.ts";
import { isUrl, keepCopy, type LocalCopy } from "../../../load/read/remote/index.ts";
import type { StoredSchedule } from "../../../store/schedules.ts";
import { reportsFolder } from "../reports.ts";

const downloadsOf = (store: string): string => join(reportsFolder(store), ".downloads");

const folderName = ({ work }: StoredSchedule): string =>
  digestOf(work.from.filter(isUrl)).slice(0, 16);

/** Brings the copies up to date, and gives each by its URL. */
export async function updateCopies(
  store: string,
  schedule: StoredSchedule,
  listeners: Listeners,
): Promise<Map<string, LocalCopy>> {
  const folder = join(downloadsOf(store), folderName(schedule));
  const copies = new Map<string, LocalCopy>();
  for (const url of new Set(schedule.work.from.filter(isUrl)))
    copies.set(url, await keepCopy(url, folder, listeners));
  return copies;
}

/** Removes the copies that none of these schedules needs. */
export function dropOtherCopies(store: string, schedules: StoredSchedule[]): void {
  const downloads = downloadsOf(store);
  const needed = schedules.map(folderName);
  for (const name of existsSync(downloads) ? readdirSync(downloads) : [])
    if (!needed.includes(name)) rmSync(join(downloads, name), { recursive: true, force: true });
}
