// What --merge-tags means for a store that has taggings already, and what is said about it. A tag
// must not end up half merged, with its old taggings under one key and its new ones under another.
import type { Database } from "better-sqlite3";
import { InputError } from "../base/errors.ts";
import type { Listeners } from "../base/progress.ts";
import { counted, quoted, whole } from "../base/text/wording.ts";
import type { Merged, Merges, MovedTaggings } from "../store/load-buffer/merge-tags.ts";
import { mergeInStore } from "../store/merge-vertices.ts";
import { readSetting, writeSetting } from "../store/settings.ts";
import type { Load } from "./read/read-inputs.ts";

const KEYS_NAMED = 5;

/** What the option `mergeTags` did. */
export interface MergeSummary {
  /** The name of the list. */
  file: string;
  /** The tags that this load merged into others. */
  tags: number;
  /** The keys under `from` that are no tag of the inputs or the store. They had no effect. */
  unknown: number;
  /** The keys under `to` that were no tag yet, so that merging into them is a renaming. */
  created: number;
  /** Of the inputs. Their repeats are also counted in `rows`, where they leave a row with nothing new. */
  input: MovedTaggings;
  /** Of what the store held before. */
  stored: MovedTaggings;
}

const NOTHING: Merged = { taggings: 0, repeats: 0, known: new Set() };

/** Merges what the store holds as the load's inputs were merged, before those are added. */
export async function followMerges(
  db: Database,
  load: Load,
  storeIsEmpty: boolean,
  listeners: Listeners,
): Promise<MergeSummary | undefined> {
  if (storeIsEmpty && readSetting(db, "mergedTags").length > 0) writeSetting(db, "mergedTags", []);
  const earlier: Merges = new Map(readSetting(db, "mergedTags"));
  checkEarlier(earlier, load, listeners);
  if (!load.merging) return undefined;

  const { merges, input } = load.merging;
  const stored = storeIsEmpty ? NOTHING : await mergeInStore(db, "tag", merges, listeners);
  const all = new Map([...earlier].map(([from, to]) => [from, merges.get(to) ?? to]));
  for (const [from, to] of merges)
    if (input.known.has(from) || stored.known.has(from)) all.set(from, to);
  writeSetting(
    db,
    "mergedTags",
    [...all].filter(([from, to]) => from !== to),
  );
  return summariseMerges(load.merging, listeners, stored, earlier);
}

/** A merge cannot be undone, since the store no longer knows which taggings had which tag. */
function checkEarlier(earlier: Merges, { batch, merging }: Load, { onWarning }: Listeners): void {
  const merges: Merges = merging?.merges ?? new Map();
  const endOf = (key: string): string => merges.get(key) ?? key;
  const isAtStake = (key: string): boolean =>
    merges.has(key) || batch.columns.tag.vertices.keys.find(key) >= 0;
  const split = [...earlier].filter(([from, to]) => isAtStake(from) && endOf(from) !== endOf(to));
  if (split.length === 0) return;
  const [from, to] = split[0].map((key) => quoted(key));
  const others =
    split.length > 1 ? ` The same goes for ${counted(split.length - 1, "more tag")}.` : "";
  const start = `An earlier load merged the tag ${from} into ${to}`;
  if (!merging) {
    onWarning?.(
      `${start}, but this one has no --merge-tags and brings it back, so it is now half merged.${others} To mend that, repeat this load with the list.`,
    );
    return;
  }
  throw new InputError(
    `${start}, but ${merging.path} does not, so nothing was loaded.${others} Put that pair back into the list. Or, to undo the merge, load all of your data again with "hyperfolk ingest --replace".`,
  );
}

/** Also warns of the keys in the list that match no tag. */
export function summariseMerges(
  { path, source, merges, input }: NonNullable<Load["merging"]>,
  { onWarning }: Listeners,
  stored: Merged = NOTHING,
  earlier: Merges = new Map(),
): MergeSummary {
  const isKnown = (key: string): boolean => input.known.has(key) || stored.known.has(key);
  const applied = [...merges].filter(([from]) => isKnown(from));
  const unknown = [...merges.keys()].filter((from) => !isKnown(from) && !earlier.has(from));
  const created = [...new Set(applied.map(([, to]) => to))].filter((to) => !isKnown(to));
  const hint = "Where a look-up file names the tags, give their keys.";
  if (unknown.length > 0) {
    onWarning?.(
      `${path}: no tag matches ${counted(unknown.length, "key")} under "from": ${someOf(unknown)}. ${hint}`,
    );
  }
  if (created.length > 0) {
    onWarning?.(
      `${path}: no tag matches ${counted(created.length, "key")} under "to", so merging made new tags: ${someOf(created)}. ${hint}`,
    );
  }
  return {
    file: source.name,
    tags: applied.length,
    unknown: unknown.length,
    created: created.length,
    input: { taggings: input.taggings, repeats: input.repeats },
    stored: { taggings: stored.taggings, repeats: stored.repeats },
  };
}

function someOf(keys: string[]): string {
  const named = keys.slice(0, KEYS_NAMED).map((key) => quoted(key));
  return (
    named.join(", ") +
    (keys.length > KEYS_NAMED ? ` and ${whole(keys.length - KEYS_NAMED)} more` : "")
  );
}
