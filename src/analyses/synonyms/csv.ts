import { statSync } from "node:fs";
import { InputError } from "../../base/errors.ts";
import { csvLine } from "../../base/files/csv.ts";
import type { Listeners } from "../../base/progress.ts";
import { hashOf } from "../../load/read/files/stamps.ts";
import type { Source } from "../../store/load-buffer/source.ts";
import type { SynonymPair } from "./result.ts";
import { evidenceInWords } from "./words.ts";

/** `--merge-tags` goes by the first two columns, which hold keys. The others help the reviewer. */
export function* pairLines(pairs: SynonymPair[]): Generator<string> {
  const ofBoth = (field: string): string[] => [`from_${field}`, `to_${field}`];
  yield csvLine([
    "from",
    "to",
    ...ofBoth("name"),
    ...ofBoth("taggings"),
    "reason",
    "score",
    "evidence",
  ]);
  for (const pair of pairs) {
    const { from, to, reason, score } = pair;
    const tags = [from.key, to.key, from.name, to.name, from.taggings, to.taggings];
    yield csvLine([...tags, reason, Number(score.toFixed(3)), evidenceInWords(pair)]);
  }
}

/** New candidates lack the pairs that are merged already, so they must not replace the list of those. */
export async function keepReviewedList(
  file: string,
  sources: Source[],
  listeners: Listeners,
): Promise<void> {
  const lists = sources.filter(({ role }) => role === "merges");
  if (lists.length === 0 || !statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  const hash = await hashOf(file, listeners);
  if (!lists.some(({ sha256 }) => sha256 === hash)) return;
  throw new InputError(
    `${file} is the list by which this store's tags were merged, and the next load needs it. Write to another file, and copy the rows that you accept into the list.`,
  );
}
