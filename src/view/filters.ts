import type { Database } from "better-sqlite3";
import { breathe } from "../base/cancellation.ts";
import { InputError } from "../base/errors.ts";
import type { Listeners } from "../base/progress.ts";
import { quoted } from "../base/text/wording.ts";
import type { Named } from "../hypergraph/degrees.ts";
import {
  countFlags,
  type Hypergraph,
  type Renumbered,
  subgraph,
} from "../hypergraph/hypergraph.ts";
import { withOrigin } from "../hypergraph/keyed.ts";
import { byKind, KINDS } from "../hypergraph/kinds.ts";
import type { ViewOptions } from "../options/common.ts";
import { keepCore } from "../prune/core.ts";
import { readTimes } from "../store/hypergraph.ts";
import { findVertex } from "../store/names.ts";
import { keepPeriod, periodOf } from "./period.ts";
import { type View, viewName } from "./view.ts";

/** The raw taggings that a view lets through. */
export interface Viewed extends Renumbered {
  /** Null where they are all of the store's. */
  view: View | null;
  whole: Hypergraph;
  /** Reads their times, in milliseconds or NaN. It must be called in the same transaction. */
  readTimes(): Promise<Float64Array>;
}

export interface ViewSettings extends ViewOptions, Listeners {
  /** For one view of several stores: a tag to drop that this one lacks is no error. */
  tagsMayLack?: boolean;
}

/** What a filter may look at. All of it is from one transaction. */
interface Source {
  db: Database;
  raw: Renumbered;
  options: ViewSettings;
  readTimes(): Promise<Float64Array>;
}

/** One limit of a view, as the options have set it. */
interface Filter {
  /** Its part of the view's description. */
  limits: Partial<View>;
  /** Clears the flags of the taggings that it leaves out. Absent where the options do not ask for it. */
  narrow?(kept: Uint8Array): void | Promise<void>;
}

/** In the order in which they apply. The core is last, since the others lower the degrees. */
const FILTERS: ((source: Source) => Filter)[] = [inPeriod, withoutTags, inCore];

/** `raw` must come from the same transaction. */
export async function applyView(
  db: Database,
  raw: Renumbered,
  options: ViewSettings,
): Promise<Viewed> {
  const whole = raw.graph;
  const allTimes = (): Promise<Float64Array> => readTimes(db, whole.counts.taggings, options);
  const filters = FILTERS.map((filter) => filter({ db, raw, options, readTimes: allTimes }));
  if (!filters.some(({ narrow }) => narrow)) {
    return { ...raw, view: null, whole, readTimes: allTimes };
  }

  const view: View = Object.assign({}, ...filters.map(({ limits }) => limits));
  const kept = new Uint8Array(whole.counts.taggings).fill(1);
  for (const { narrow } of filters) {
    await narrow?.(kept);
    await breathe(options);
  }
  if (countFlags(kept) === 0) {
    throw new InputError(`${db.name} has none of ${viewName(view)}. Widen the view.`);
  }
  return {
    ...withOrigin(raw, subgraph(whole, kept)),
    view,
    whole,
    readTimes: async () => keptTimes(await allTimes(), kept),
  };
}

function inPeriod({ db, options, readTimes }: Source): Filter {
  const period = periodOf(options);
  const [since, until] = period.map((time) =>
    Number.isFinite(time) ? new Date(time).toISOString() : null,
  );
  const limits = { since, until };
  if (!since && !until) return { limits };
  const narrow = async (kept: Uint8Array): Promise<void> =>
    keepPeriod(await readTimes(), period, kept, db.name, options);
  return { limits, narrow };
}

function withoutTags({ db, raw, options }: Source): Filter {
  const dropped = findTags(db, options);
  const limits = { dropTags: [...dropped.values()].sort((a, b) => (a.key < b.key ? -1 : 1)) };
  if (dropped.size === 0) return { limits };
  const narrow = (kept: Uint8Array): void => {
    const isDropped = raw.origin.tag.map((id) => Number(dropped.has(id)));
    const { tag } = raw.graph.columns;
    for (let row = 0; row < kept.length; row++) if (isDropped[tag[row]]) kept[row] = 0;
  };
  return { limits, narrow };
}

function inCore({ raw, options: { minDegree: least } }: Source): Filter {
  const minDegree = byKind((kind) => (typeof least === "object" ? least[kind] : least) ?? 1);
  const limits = { minDegree };
  if (KINDS.every((kind) => minDegree[kind] === 1)) return { limits };
  return { limits, narrow: (kept) => keepCore(raw.graph, minDegree, kept) };
}

/** By their ids in the store. */
function findTags(db: Database, options: ViewSettings): Map<number, Named> {
  const tags = new Map<number, Named>();
  for (const typed of options.dropTag ?? []) {
    const found = findVertex(db, "tag", typed);
    const absence = `${db.name} has no tag with the key or name ${quoted(typed)} to drop.`;
    if (found) tags.set(found.id, { key: found.key, name: found.name });
    else if (options.tagsMayLack) options.onWarning?.(absence);
    else throw new InputError(`${absence} Check its spelling.`);
  }
  return tags;
}

/** The times whose flag in `kept` is 1. They overwrite the others, unless `into` is given. */
export function keptTimes(times: Float64Array, kept: Uint8Array, into = times): Float64Array {
  let size = 0;
  for (let row = 0; row < times.length; row++) if (kept[row]) into[size++] = times[row];
  return into.subarray(0, size);
}
