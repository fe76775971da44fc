import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { conclusionOf, testsInWords } from "./change-words.ts";
import type { Timeline } from "./periods.ts";
import { type Column, rowsOf, tablesOf } from "./tables.ts";
import { baselineInWords, gapsOf } from "./words.ts";

const TERMS =
  "“Multiple” is the share of the taggings that pruning removes, and “in largest” the share of the resources in the largest component. KS is the mean distance of the nine projections from chance.";

export function describe(timeline: Timeline): string {
  const { size, structure } = tablesOf(timeline);
  const laidOut = (columns: Column[]): string =>
    table([columns.map(({ shortHeading }) => shortHeading), ...rowsOf(columns, (cell) => cell)]);
  const prose = (...sentences: string[]): string => paragraph(sentences.join(" "), "");
  return blocks(
    laidOut(size),
    laidOut(structure),
    prose(TERMS, ...gapsOf(timeline)),
    prose(...baselineInWords(timeline)),
    ...testsInWords(timeline).map((test) => prose(test)),
    prose(conclusionOf(timeline)),
  );
}
