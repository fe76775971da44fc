import type { Counts } from "../hypergraph/hypergraph.ts";
import { countFlags } from "../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type Kind } from "../hypergraph/kinds.ts";
import { resolveOptions } from "../options/resolve.ts";
import { Batch } from "../store/load-buffer/batch.ts";
import { forEachDistinct } from "../store/load-buffer/distinct.ts";
import {
  countRows,
  type ListedRow,
  type RowCounts,
  type Source,
  totalRows,
} from "../store/load-buffer/source.ts";
import { type MergeSummary, summariseMerges } from "./follow-merges.ts";
import type { InspectOptions } from "./options.ts";
import { INSPECT } from "./options.ts";
import { type Feed, type Inputs, withInputs } from "./read/memory/feed.ts";
import { NotTaggings } from "./read/not-taggings.ts";
import { type IgnoredFile, type Load, readInputs } from "./read/read-inputs.ts";
import { withDownloads } from "./read/remote/downloads.ts";

const QUICK_ROWS = 1_000_000;
const SHOWN = 10;

/** A tagging as `export --names` writes it. */
export type NamedTagging = ByKind<string> & { time: string | null } & Record<`${Kind}Name`, string>;

export interface Inspection {
  /** False if the input is no folksonomy, or too much of it is malformed. `warnings` says which. */
  loadable: boolean;
  /** Whether a file went on beyond the rows that were read and counted. */
  partial: boolean;
  rows: RowCounts;
  /** What a new store would hold. */
  counts: Counts;
  sources: Pick<Source, "name" | "role" | "reading" | "rows">[];
  ignored: IgnoredFile[];
  /** With `mergeTags`. */
  merged?: MergeSummary;
  /** The first ten. */
  taggings: NamedTagging[];
  /** The first ten. */
  setAside: ListedRow[];
  warnings: string[];
}

/** Reads the inputs as `ingest` would, and says what it found. Nothing is written. */
export function inspect(inputs: Inputs, options: InspectOptions = {}): Promise<Inspection> {
  return withInputs(inputs, (taken) => examine(taken, options));
}

async function examine(
  inputs: readonly string[] | Feed,
  options: InspectOptions,
): Promise<Inspection> {
  resolveOptions(INSPECT, options);
  const warnings: string[] = [];
  const onWarning = (message: string): void => {
    warnings.push(message);
    options.onWarning?.(message);
  };
  const mostRows = options.all ? undefined : QUICK_ROWS;
  const reading = { ...options, onWarning, mostRows, dryRun: true };
  const load = await withDownloads(inputs, reading, (local) =>
    readInputs(local.inputs, reading),
  ).catch((error): Load => {
    if (!(error instanceof NotTaggings)) throw error;
    onWarning(error.message);
    return { batch: new Batch(), sources: [], ignored: [], partial: false, loadable: false };
  });

  const { batch, loadable, partial, ignored } = load;
  const isFirst = await forEachDistinct(batch, () => true, options);
  const taggings = countFlags(isFirst);
  const sources = load.sources.map(({ name, role, reading, tally }) => ({
    name,
    role,
    reading,
    rows: tally && countRows(tally, batch, isFirst),
  }));
  const setAside = load.sources.flatMap(({ name: file, tally }) =>
    (tally?.setAsideRows ?? []).slice(0, SHOWN).map((row) => ({ file, ...row })),
  );
  return {
    loadable,
    partial,
    rows: totalRows(sources),
    counts: { taggings, ...byKind((kind) => batch.columns[kind].vertices.keys.size) },
    sources,
    ignored,
    ...(load.merging && { merged: summariseMerges(load.merging, { onWarning }) }),
    taggings: firstTaggings(batch, isFirst),
    setAside: setAside.slice(0, SHOWN),
    warnings,
  };
}

function firstTaggings({ columns, times }: Batch, isFirst: Uint8Array): NamedTagging[] {
  const taggings: NamedTagging[] = [];
  for (let at = 0; at < isFirst.length && taggings.length < SHOWN; at++) {
    if (!isFirst[at]) continue;
    const names = byKind((kind) => columns[kind].vertices.label(columns[kind].numbers[at]));
    taggings.push({
      ...byKind((kind) => columns[kind].vertices.keys.key(columns[kind].numbers[at])),
      time: Number.isNaN(times[at]) ? null : new Date(times[at]).toISOString(),
      userName: names.user,
      resourceName: names.resource,
      tagName: names.tag,
    });
  }
  return taggings;
}
