// Undoes, in a batch that has been read, what other programs did to its ids. It comes after the
// reading because only all the keys of a kind show whether they are numbers.

import { counted, listed, quoted } from "../../../base/text/wording.ts";
import { type ByKind, byKind, KINDS, type Kind } from "../../../hypergraph/kinds.ts";
import type { Batch } from "../../../store/load-buffer/batch.ts";
import type { KeyTable } from "../../../store/load-buffer/key-table.ts";
import { dropTaggings, rekey } from "../../../store/load-buffer/rewrite.ts";
import type { ReadSource } from "../../../store/load-buffer/source.ts";
import { normaliseKey } from "../keys.ts";
import { DUMPED_NULL, EXACT_MARKERS, isExactMarker } from "../missing.ts";
import type { LoadOptions, ReadContext } from "../read-context.ts";
import { wholeNumberOf } from "./numbers.ts";
import { type Survey, surveyKeys } from "./survey.ts";

const [KEPT, MISSING, FLOAT] = [0, 1, 2];
const AS_TYPED: Survey = { isNumeric: false, missing: [], floats: [] };
const SUSPECTS = [...EXACT_MARKERS.filter((marker) => marker !== DUMPED_NULL), "null", "nan"];

/** Mends the batch, notes that in each source's reading, and gives the kinds whose ids are numbers. */
export async function mendIds(
  { batch, options, tagsAreIds }: ReadContext,
  sources: ReadSource[],
): Promise<Kind[]> {
  const keysOf = (kind: Kind): KeyTable => batch.columns[kind].vertices.keys;
  const surveys = byKind((kind) =>
    options.asTyped || (kind === "tag" && !tagsAreIds) ? AS_TYPED : surveyKeys(keysOf(kind)),
  );
  const named = namedMissing(batch, options);
  const marks = byKind((kind) => {
    const { missing, floats } = surveys[kind];
    if (missing.length + floats.length + named[kind].length === 0) return undefined;
    const mark = new Uint8Array(keysOf(kind).size);
    for (const vertex of floats) mark[vertex] = FLOAT;
    for (const vertex of [...missing, ...named[kind]]) mark[vertex] = MISSING;
    return mark;
  });
  for (const kind of KINDS) {
    const mark = marks[kind];
    if (mark) report(batch, sources, kind, mark, named[kind], options);
    if (!options.asTyped && kind !== "tag") warnOfSuspect(batch, kind, mark, options);
  }

  if (KINDS.some((kind) => marks[kind])) {
    const numbers = byKind((kind) => batch.columns[kind].numbers);
    const lost = KINDS.filter((kind) => marks[kind]?.includes(MISSING));
    const isMissing = (at: number): boolean =>
      lost.some((kind) => marks[kind]?.[numbers[kind][at]] === MISSING);
    const tallies = sources.flatMap(({ tally }) => tally ?? []);
    const gone =
      lost.length > 0 ? await dropTaggings(batch, tallies, isMissing, options) : undefined;
    for (const kind of KINDS) {
      const [keys, mark] = [keysOf(kind), marks[kind]];
      if (!mark && !gone?.[kind].includes(1)) continue;
      const keyOf = (vertex: number): string | undefined => {
        if (gone?.[kind][vertex]) return undefined;
        return mark?.[vertex] === FLOAT ? wholeNumberOf(keys.key(vertex)) : keys.key(vertex);
      };
      await rekey(batch, kind, keyOf, options);
    }
  }
  return KINDS.filter((kind) => surveys[kind].isNumeric);
}

/** The vertices that the option `missing` names. */
function namedMissing({ columns }: Batch, { missing, onWarning }: LoadOptions): ByKind<number[]> {
  const keys = missing?.split(",").map((key) => normaliseKey(key, false)) ?? [];
  const named = byKind((kind) =>
    keys
      .map((key) => columns[kind].vertices.keys.find(key))
      .filter((vertex) => vertex >= 0 && kind !== "tag"),
  );
  if (missing !== undefined && named.user.length + named.resource.length === 0)
    onWarning?.(`--missing ${quoted(missing)} matched no user and no resource.`);
  return named;
}

/** Counts the rows with each mark, in each source and in all. */
function report(
  batch: Batch,
  sources: ReadSource[],
  kind: Kind,
  mark: Uint8Array,
  named: number[],
  { onWarning }: LoadOptions,
): void {
  const { numbers, vertices } = batch.columns[kind];
  const total = [0, 0, 0];
  for (const { tally, reading } of sources) {
    if (!tally) continue;
    const rows = [0, 0, 0];
    const countedIn = [0, 0, 0];
    for (let at = tally.from, row = 0; at < tally.to; at++) {
      row += batch.startsRow[at];
      const state = mark[numbers[at]];
      if (state === KEPT || countedIn[state] === row) continue;
      countedIn[state] = row;
      rows[state]++;
      total[state]++;
    }
    if (rows[MISSING] > 0) reading[`no ${kind}`] = `in ${counted(rows[MISSING], "row")}`;
    if (rows[FLOAT] > 0) reading[`${kind} as a float`] = `in ${counted(rows[FLOAT], "row")}`;
  }
  const guessed: string[] = [];
  for (let vertex = mark.indexOf(MISSING); vertex >= 0; vertex = mark.indexOf(MISSING, vertex + 1))
    if (!named.includes(vertex)) guessed.push(quoted(vertices.keys.key(vertex)));
  const undo = "To keep such ids, use --as-typed.";
  if (guessed.length > 0)
    onWarning?.(
      `${listed(guessed, "or")} was read as no ${kind}, in ${counted(total[MISSING], "row")}. ${undo}`,
    );
  if (total[FLOAT] > 0) {
    const example = vertices.keys.key(mark.indexOf(FLOAT));
    onWarning?.(
      `${kind} ids such as ${example} were read as whole numbers (${wholeNumberOf(example)}), in ${counted(total[FLOAT], "row")}. ${undo}`,
    );
  }
}

/**
 * Among names, `NA` may be somebody. It is doubted if it has several taggings, and is
 * spelled just as a program writes a gap, or has as many taggings as any other.
 */
function warnOfSuspect(
  batch: Batch,
  kind: Kind,
  mark: Uint8Array | undefined,
  { onWarning }: LoadOptions,
): void {
  const { numbers, vertices } = batch.columns[kind];
  const suspects = SUSPECTS.map((key) => vertices.keys.find(key)).filter(
    (vertex) => vertex >= 0 && !mark?.[vertex],
  );
  if (suspects.length === 0) return;
  const degrees = new Int32Array(vertices.keys.size);
  for (let at = 0; at < batch.length; at++) degrees[numbers[at]]++;
  const highest = degrees.reduce((a, b) => Math.max(a, b));
  const suspect = suspects.find(
    (vertex) => degrees[vertex] === highest || isExactMarker(vertices.keys.key(vertex)),
  );
  if (suspect === undefined || degrees[suspect] === 1) return;
  const key = quoted(vertices.keys.key(suspect));
  onWarning?.(
    `${key} was read as a ${kind}, with ${counted(degrees[suspect], "tagging")}. If it means that there is none, use --missing ${key}.`,
  );
}
