import type { Database } from "better-sqlite3";
import type { Listeners } from "../../../base/progress.ts";
import { storeLoad } from "../../../load/ingest.ts";
import { look } from "../../../load/read/files/stamps.ts";
import { NotTaggings } from "../../../load/read/not-taggings.ts";
import type { ReadOptions } from "../../../load/read/options.ts";
import type { LoadOptions } from "../../../load/read/read-context.ts";
import { type Load, readInputs } from "../../../load/read/read-inputs.ts";
import { readIdentity } from "../../../store/identity.ts";
import {
  type Loaded,
  readLoaded,
  type StoredSchedule,
  writeLoaded,
} from "../../../store/schedules.ts";
import { readSources } from "../../../store/sources.ts";
import { Store } from "../../../store/store.ts";
import { countStored } from "../../../store/taggings.ts";
import { updateCopies } from "./downloads.ts";
import { checkUntouched, dataTime, settledFiles, withHashes } from "./files.ts";
import { checkPassedOver, checkShrinkage, isPathOf, warnOfLostRows } from "./guards.ts";

/** Loads a schedule's files, unless the store has them as they are now. */
export async function loadChanges(
  store: string,
  schedule: StoredSchedule,
  listeners: Listeners,
): Promise<void> {
  const { work } = schedule;
  const copies = await updateCopies(store, schedule, listeners);
  const from = work.from.map((input) => copies.get(input)?.path ?? input);
  // A copy is put in place whole, so it need not be left to rest.
  const onDisk = { ...work, from: work.from.filter((input) => !copies.has(input)) };
  const seen = [
    ...(await settledFiles(onDisk, listeners)),
    ...[...copies.values()].map(({ path }) => look(path)),
  ];
  const { record, last, sources } = await Store.use(store, listeners, (opened) =>
    opened.read((db) => ({
      record: readLoaded(db, schedule.name),
      last: stillLoaded(db, schedule),
      sources: readSources(db),
    })),
  );
  const files = await withHashes(seen, last?.files ?? []);
  const { mergeTags }: ReadOptions = work.reading;
  const exported = files.filter(({ path }) => path !== mergeTags);
  const dataMs = dataTime(exported, record, [...copies.values()]);
  if (JSON.stringify(files) === JSON.stringify(last?.files) && dataMs === last?.dataMs) return;

  const before = new Map(last?.files.map(({ path, sha256 }) => [path, sha256]));
  const changed = files
    .filter(({ path, sha256 }) => before.get(path) !== sha256)
    .map(({ path }) => path);
  if (!last || changed.length > 0 || (work.replace && files.length !== before.size)) {
    const options = { ...work.reading, ...listeners, replace: work.replace };
    const skip = new Set(files.map(({ path }) => path));
    for (const path of changed) skip.delete(path);
    // A changed list of tags to merge concerns every file.
    const read = async (): Promise<Load> =>
      (!work.replace &&
        skip.size > 0 &&
        !changed.some((path) => path === mergeTags) &&
        (await readOnly(changed, from, { ...options, skip }))) ||
      readInputs(from, options);
    // If a file has changed meanwhile, that is the cause of whatever was wrong with it.
    const load = await read().finally(() => checkUntouched(seen));
    checkPassedOver(load, sources, last ? changed : [], listeners);
    warnOfLostRows(load, listeners);
    const stored = await Store.use(store, listeners, (opened) => opened.read(countStored));
    await storeLoad(store, load, options, (counts) => checkShrinkage(stored, counts, work));
  }
  await Store.use(store, listeners, (opened) =>
    opened.write((db) => writeLoaded(db, schedule, { files, dataMs, ...stateOf(db) })),
  );
}

/** Gives nothing unless each changed file has taggings of its own: a look-up file concerns them all. */
async function readOnly(
  changed: string[],
  from: string[],
  options: LoadOptions,
): Promise<Load | undefined> {
  const load = await readInputs(from, options).catch((error) => {
    if (!(error instanceof NotTaggings)) throw error;
  });
  const names = (load?.sources ?? [])
    .filter(({ role }) => role !== "names")
    .map(({ name }) => name);
  return load && changed.every((path) => names.some((name) => isPathOf(path, name)))
    ? load
    : undefined;
}

function stateOf(db: Database): Pick<Loaded, "revision" | "sources"> {
  return {
    revision: readIdentity(db).revision,
    sources: readSources(db).map(({ sha256 }) => sha256),
  };
}

/** The record of the last load, unless someone has since undone that. */
function stillLoaded(db: Database, { name, work }: StoredSchedule): Loaded | null {
  const last = readLoaded(db, name);
  const now = stateOf(db);
  if (last === null || last.outdated) return null;
  if (last.revision === now.revision) return last;
  const sources = new Set(now.sources);
  return !work.replace && last.sources.every((source) => sources.has(source)) ? last : null;
}
