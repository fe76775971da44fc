// A store may hold what an earlier load read in another way: the user 123.0, which this load reads
// as 123. Adding to it must not give anyone a second vertex in silence.
import type { Database } from "better-sqlite3";
import type { Listeners } from "../base/progress.ts";
import { counted, quoted } from "../base/text/wording.ts";
import type { Kind } from "../hypergraph/kinds.ts";
import type { Reading } from "../store/load-buffer/source.ts";
import { mergeInStore } from "../store/merge-vertices.ts";
import { readSources } from "../store/sources.ts";
import { wholeNumberOf } from "./read/ids/numbers.ts";
import { isMarker } from "./read/missing.ts";
import type { Load } from "./read/read-inputs.ts";

const RELOAD = 'To start afresh, load all of your data with "hyperfolk ingest --replace".';

/** Before a load is added to a store that has taggings. Gives the number of those that became repeats. */
export async function followSpellings(
  db: Database,
  load: Load,
  listeners: Listeners,
): Promise<number> {
  const stored = readSources(db);
  for (const { name, sha256, role, reading } of load.sources) {
    const before = stored.findLast(
      (old) =>
        old.role === role &&
        (old.sha256 === sha256 || (old.name === name && name !== "standard input")),
    );
    const [then, now] = [before?.reading, reading].map((read) => read && keysFrom(read));
    // Another export of that name may rightly have other lists, so those count only for the same bytes.
    const differs =
      then &&
      now &&
      (then.vertices !== now.vertices || (before?.sha256 === sha256 && then.tags !== now.tags));
    if (!differs) continue;
    listeners.onWarning?.(
      `${name} was loaded before with ${then.vertices}${then.tags}, and now with ${now.vertices}${now.tags}. The store keeps the taggings of both. ${RELOAD}`,
    );
  }
  const wasAsTyped = stored.some(({ reading }) => reading.ids === "as typed");
  let repeats = 0;
  for (const kind of load.numeric ?? [])
    repeats += await followIds(db, load, kind, wasAsTyped, listeners);
  return repeats;
}

/** The choices of a reading that decide which keys it gives. */
function keysFrom({
  columns,
  fields,
  "tag separator": separator,
}: Reading): { vertices: string; tags: string } | undefined {
  const roles = (columns ?? fields)?.split(",").filter((role) => /^(user|resource)=/.test(role));
  return (
    roles && { vertices: roles.join(","), tags: separator ? ` and lists by ${separator}` : "" }
  );
}

async function followIds(
  db: Database,
  { batch }: Load,
  kind: Kind,
  wasAsTyped: boolean,
  listeners: Listeners,
): Promise<number> {
  const { keys } = batch.columns[kind].vertices;
  const odd = db
    .prepare<[], string>(`SELECT key FROM ${kind}s WHERE key GLOB '*[^0-9]*'`)
    .pluck()
    .iterate();
  const merges = new Map<string, string>();
  let marker: string | undefined;
  for (const key of odd) {
    const whole = wholeNumberOf(key);
    if (whole !== undefined && keys.find(whole) >= 0) merges.set(key, whole);
    else if (isMarker(key) && kind !== "tag") marker ??= key;
  }
  if (marker !== undefined && !wasAsTyped) {
    listeners.onWarning?.(
      `The store has a ${kind} ${quoted(marker)} from an earlier load, which probably stands for none. ${RELOAD}`,
    );
  }
  if (merges.size === 0) return 0;
  const [[from, to]] = merges;
  const held = `The store held ${counted(merges.size, kind)} with ids such as ${from}, where this load has ${to}.`;
  if (wasAsTyped) {
    listeners.onWarning?.(
      `${held} They stay apart, since an earlier load had --as-typed. ${RELOAD}`,
    );
    return 0;
  }
  const { repeats } = await mergeInStore(db, kind, merges, listeners, { keepNames: true });
  listeners.onWarning?.(`${held} The store now has the whole numbers.`);
  return repeats;
}
