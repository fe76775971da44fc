import type { Database } from "better-sqlite3";
import { ingest } from "../../pipeline/stages/ingest.ts";
import type { Listeners } from "../../progress.ts";
import { readIdentity } from "../../store/identity.ts";
import {
  type Loaded,
  readLoaded,
  type StoredSchedule,
  writeLoaded,
} from "../../store/schedules.ts";
import { readSources } from "../../store/sources.ts";
import { Store } from "../../store/store.ts";
import { settledFiles, withHashes } from "./files.ts";

/** Loads a schedule's files, unless the store has them as they are now. */
export async function loadChanges(
  store: string,
  schedule: StoredSchedule,
  listeners: Listeners,
): Promise<void> {
  const { from, replace, reading } = schedule.work;
  const seen = await settledFiles(schedule.work, listeners);
  const last = await Store.use(store, listeners, (opened) =>
    opened.read((db) => stillLoaded(db, schedule)),
  );
  const files = await withHashes(seen, last?.files ?? []);
  if (JSON.stringify(files) === JSON.stringify(last?.files)) return;

  const content = (list: Loaded["files"]): string =>
    list.map(({ path, sha256 }) => path + sha256).join();
  if (!last || content(files) !== content(last.files)) {
    await ingest(store, from, { ...reading, ...listeners, replace });
  }
  await Store.use(store, listeners, (opened) =>
    opened.write((db) => writeLoaded(db, schedule, { files, ...stateOf(db) })),
  );
}

function stateOf(db: Database): Omit<Loaded, "files"> {
  return {
    revision: readIdentity(db).revision,
    sources: readSources(db).map(({ sha256 }) => sha256),
  };
}

/** The record of the last load, unless someone has since undone that. */
function stillLoaded(db: Database, { name, work }: StoredSchedule): Loaded | null {
  const last = readLoaded(db, name);
  const now = stateOf(db);
  if (last === null || last.revision === now.revision) return last;
  const sources = new Set(now.sources);
  return !work.replace && last.sources.every((source) => sources.has(source)) ? last : null;
}
