import { blocks, cell, paragraph, table } from "../../base/text/layout.ts";
import { counted, whole } from "../../base/text/wording.ts";
import type { Synonyms } from "./result.ts";
import { CAUTION, evidenceInWords, foundSentence, spellingOnlySentence } from "./words.ts";

export function describe(result: Synonyms): string {
  const { pairs, found, written } = result;
  const rows = pairs.map((pair) => [
    ...[pair.from, pair.to].flatMap(({ name, taggings }) => [cell(name), whole(taggings)]),
    pair.score.toFixed(2),
    `${pair.reason}: ${evidenceInWords(pair)}`,
  ]);
  const header = ["from", "taggings", "to", "taggings", "score", "reason"];
  const sentences = [
    foundSentence(result),
    pairs.length < found.spelling + found.use &&
      `This lists ${whole(pairs.length)} of them. --top and --reason choose others.`,
    spellingOnlySentence(result),
    pairs.length > 0 && CAUTION,
  ];
  const start = written
    ? `Wrote ${counted(written.pairs, "pair")} to ${written.file}. Delete`
    : "To merge some, write them to a file with --csv FILE, delete";
  return blocks(
    pairs.length > 0 && table([header, ...rows], [true, false, true, false, false, true]),
    paragraph(sentences.filter(Boolean).join(" "), ""),
    pairs.length > 0
      ? paragraph(
          `${start} the rows that are wrong, and load your data again with --merge-tags ${written?.file ?? "FILE"}.`,
          "",
        )
      : written && `Wrote only a header to ${written.file}.`,
  );
}
