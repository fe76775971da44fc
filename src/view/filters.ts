import type { Database } from "better-sqlite3";
import { z } from "zod";
import { breathe } from "../base/cancellation.ts";
import { InputError } from "../base/errors.ts";
import type { Listeners } from "../base/progress.ts";
import { counted, quoted } from "../base/text/wording.ts";
import type { Named } from "../hypergraph/degrees.ts";
import {
  countFlags,
  type Hypergraph,
  type Renumbered,
  subgraph,
} from "../hypergraph/hypergraph.ts";
import { withOrigin } from "../hypergraph/keyed.ts";
import { byKind, KINDS } from "../hypergraph/kinds.ts";
import { type View, viewName } from "../hypergraph/view.ts";
import type { ViewOptions } from "../options/common.ts";
import { keepCore } from "../prune/core.ts";
import { readTimes } from "../store/hypergraph.ts";
import { findVertex } from "../store/names.ts";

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

/** The first and last millisecond that the options allow. */
export function periodOf({ since, until }: ViewOptions): [first: number, last: number] {
  const first = since === undefined ? Number.NEGATIVE_INFINITY : spanOf("since", since)[0];
  const last = until === undefined ? Number.POSITIVE_INFINITY : spanOf("until", until)[1];
  if (first <= last) return [first, last];
  throw new InputError(`--since ${since} is later than --until ${until}. Swap them.`);
}

/** The first and last millisecond of a year, a month or a day. A time of day is one moment. */
function spanOf(option: string, text: string): [number, number] {
  const day = `${text}-01-01`.slice(0, 10);
  if (/^\d{4}(-\d\d){0,2}$/.test(text) && z.iso.date().safeParse(day).success) {
    const next = new Date(day);
    if (text.length === 4) next.setUTCFullYear(next.getUTCFullYear() + 1);
    else if (text.length === 7) next.setUTCMonth(next.getUTCMonth() + 1);
    else next.setUTCDate(next.getUTCDate() + 1);
    return [Date.parse(day), next.getTime() - 1];
  }
  if (z.iso.datetime({ offset: true, local: true }).safeParse(text).success) {
    const moment = Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);
    return [moment, moment];
  }
  throw new InputError(
    `--${option} ${quoted(text)} is not a date. Write it as 2008, 2008-06, 2008-06-15 or 2008-06-15T12:00:00Z.`,
  );
}

/** `raw` must come from the same transaction. */
export async function applyView(
  db: Database,
  raw: Renumbered,
  options: ViewSettings,
): Promise<Viewed> {
  const whole = raw.graph;
  const period = periodOf(options);
  const [since, until] = period.map((time) =>
    Number.isFinite(time) ? new Date(time).toISOString() : null,
  );
  const dropped = findTags(db, options);
  const { minDegree: least } = options;
  const minDegree = byKind((kind) => (typeof least === "object" ? least[kind] : least) ?? 1);
  const allTimes = (): Promise<Float64Array> => readTimes(db, whole.counts.taggings, options);
  if (!since && !until && dropped.size === 0 && KINDS.every((kind) => minDegree[kind] === 1)) {
    return { ...raw, view: null, whole, readTimes: allTimes };
  }

  const dropTags = [...dropped.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
  const view = { since, until, dropTags, minDegree };
  const kept = new Uint8Array(whole.counts.taggings).fill(1);
  if (since || until) keepPeriod(await allTimes(), period, kept, db.name, options);
  const isDropped = raw.origin.tag.map((id) => Number(dropped.has(id)));
  for (let row = 0; row < kept.length; row++) if (isDropped[whole.columns.tag[row]]) kept[row] = 0;
  await breathe(options);
  keepCore(whole, minDegree, kept);
  await breathe(options);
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

function keepPeriod(
  times: Float64Array,
  [first, last]: [number, number],
  kept: Uint8Array,
  store: string,
  { onWarning }: Listeners,
): void {
  let undated = 0;
  for (let row = 0; row < times.length; row++) {
    if (Number.isNaN(times[row])) undated++;
    if (!(times[row] >= first && times[row] <= last)) kept[row] = 0;
  }
  if (undated === times.length) throw noTimes(store, "leave out --since and --until");
  if (undated > 0)
    onWarning?.(`The view leaves out ${counted(undated, "tagging")} without a time.`);
}

export function noTimes(store: string, alternative?: string): InputError {
  return new InputError(
    `The taggings in ${store} have no times. Load an export that has a time column${alternative ? `, or ${alternative}` : ""}.`,
  );
}
