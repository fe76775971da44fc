// The tables of a timeline, for the terminal and the page.

import { capitalised, percent, whole } from "../../base/text/wording.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Period, Timeline, VolumeAlone, WholePeriod } from "./periods.ts";

/** A figure of a period that stands beside what volume alone would give. */
export type Compared = keyof VolumeAlone;

export interface Column {
  heading: string;
  /** For the terminal. */
  shortHeading: string;
  isBaseline?: boolean;
  /** One for each period. */
  cells: string[];
}

const distance = (value: number): string => value.toFixed(2);

export const COMPARED: Record<
  Compared,
  { heading: string; shortHeading: string; format(value: number): string }
> = {
  multipleTagging: { heading: "Multiple tagging", shortHeading: "multiple", format: percent },
  giantShare: { heading: "Largest component", shortHeading: "in largest", format: percent },
  raw: { heading: "KS raw", shortHeading: "KS raw", format: distance },
  pruned: { heading: "KS pruned", shortHeading: "KS pruned", format: distance },
  newTags: { heading: "New tags", shortHeading: "new tags", format: whole },
  tagsSoFar: { heading: "Tags so far", shortHeading: "tags so far", format: whole },
};

export function figureIn(period: Period, figure: Compared): number | null {
  return figure === "raw" || figure === "pruned" ? period[figure].distance : period[figure];
}

/** With one user, the figures that need several are left out. */
export function tablesOf(
  { by, periods, change }: Timeline,
  isOneUser = false,
): Record<"size" | "structure", Column[]> {
  const plain = (name: string, cellOf: (period: Period) => string): Column =>
    columnOf(name, periods.map(cellOf));
  const compared = (figure: Compared): Column[] => {
    const { format, ...headings } = COMPARED[figure];
    const text = (value?: number | null): string =>
      typeof value === "number" ? format(value) : "–";
    const starred = change?.beyondVolume.filter((each) => each.figure === figure) ?? [];
    const cells = periods.map((period) => {
      const star = starred.some((each) => each.period === period.period) ? "*" : "";
      return star + text(figureIn(period, figure));
    });
    const baseline = plain("by volume", ({ volumeAlone }) => text(volumeAlone?.[figure]?.mean));
    return [{ ...headings, cells }, ...(change ? [{ ...baseline, isBaseline: true }] : [])];
  };
  const labels = plain(by, ({ period }) => period);
  return {
    size: [
      labels,
      plain("taggings", ({ counts }) => whole(counts.taggings)),
      ...KINDS.filter((kind) => !isOneUser || kind !== "user").map((kind) =>
        plain(`${kind}s`, ({ counts }) => whole(counts[kind])),
      ),
      ...(["newTags", "tagsSoFar"] as const).flatMap(compared),
    ],
    structure: [
      labels,
      ...compared("multipleTagging"),
      ...(isOneUser ? [] : (["giantShare", "raw", "pruned"] as const).flatMap(compared)),
    ],
  };
}

/** The periods of all the taggings, where the other tables are of a sample. */
export function tableOfWhole(by: Timeline["by"], periods: WholePeriod[]): Column[] {
  const column = (name: string, cellOf: (period: WholePeriod) => string): Column =>
    columnOf(name, periods.map(cellOf));
  return [
    column(by, ({ period }) => period),
    column("taggings", ({ counts }) => whole(counts.taggings)),
    ...KINDS.map((kind) => column(`${kind}s`, ({ counts }) => whole(counts[kind]))),
    ...(["newTags", "tagsSoFar", "multipleTagging", "giantShare"] as const).map((figure) => {
      const { heading, format } = COMPARED[figure];
      return column(heading, (period) => format(period[figure]));
    }),
  ];
}

function columnOf(name: string, cells: string[]): Column {
  return { heading: capitalised(name), shortHeading: name, cells };
}

/** The cells row by row, as `show` gives each. */
export function rowsOf<T>(columns: Column[], show: (cell: string, column: Column) => T): T[][] {
  return columns[0].cells.map((_, row) => columns.map((column) => show(column.cells[row], column)));
}
