import { csvLine } from "../../text/csv.ts";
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
