import { paragraph, table } from "../base/text/layout.ts";
import { counted, whole } from "../base/text/wording.ts";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import type { MergeSummary } from "../load/follow-merges.ts";
import type { IngestSummary } from "../load/ingest.ts";
import type { Inspection } from "../load/inspect.ts";
import type { MovedTaggings } from "../store/load-buffer/merge-tags.ts";
import { describeReading, describeRows, type ListedRow } from "../store/load-buffer/source.ts";
import { printable } from "./printable.ts";

const FILES_LISTED = 12;

function someOf(lines: string[], what: string): string[] {
  if (lines.length <= FILES_LISTED) return lines;
  const more = `… and ${whole(lines.length - FILES_LISTED)} more files ${what}; --json lists all.`;
  return [...lines.slice(0, FILES_LISTED), more];
}

function describeMerged({ file, tags, unknown, input, stored }: MergeSummary): string {
  const moved = ({ taggings, repeats }: MovedTaggings, where: string): string[] =>
    taggings === 0
      ? []
      : [
          `That moved ${counted(taggings, "tagging")} ${where}, and ${whole(repeats)} of them became ${repeats === 1 ? "a repeat" : "repeats"}.`,
        ];
  return [
    `Merged ${counted(tags, "tag")} into others by ${file}.`,
    ...moved(input, "of the input"),
    ...moved(stored, "that the store held"),
    ...(unknown > 0 ? [`${counted(unknown, "key")} in the list matched no tag.`] : []),
  ].join("\n  ");
}

/** How each file was read, and where the rows went. */
export function describeReadFiles({
  sources,
  ignored,
  rows,
  merged,
}: Pick<Inspection, "sources" | "ignored" | "rows" | "merged">): string {
  const read = sources.flatMap(({ name, role, reading }) => {
    if (role === "names") return `Took ${reading.format} from ${name}`;
    return role === "taggings" ? `Read ${name}\n${paragraph(describeReading(reading))}` : [];
  });
  const passedOver = ignored.map(({ name, reason }) => `Passed over ${name}: ${reason}`);
  return [
    ...someOf(read, "read"),
    ...someOf(passedOver, "passed over"),
    `${describeRows(rows)}.`,
    ...(merged ? [describeMerged(merged)] : []),
  ].join("\n");
}

export function describeLoad(summary: IngestSummary): string {
  const { rows, added, counts } = summary;
  return [
    describeReadFiles(summary),
    ...(rows.setAside > 0 ? ['"hyperfolk set-aside STORE" lists the malformed rows.'] : []),
    `${added === counts.taggings ? "" : `Added ${counted(added, "tagging")}. `}The store holds ${describeCounts(counts)}.`,
  ].join("\n");
}

/** Users' text for a table: on one line, and no longer than `longest`. */
export function shortCell(text: string, longest: number): string {
  const characters = [
    ...printable(text.slice(0, 2 * longest + 2))
      .replaceAll("\n", "\\n")
      .replaceAll("\t", "\\t"),
  ];
  return characters.length > longest
    ? `${characters.slice(0, longest - 1).join("")}…`
    : characters.join("");
}

export function malformedRowsTable(rows: ListedRow[]): string {
  const cells = rows.map(({ file, line, reason, text }) => [
    `${file}:${line}`,
    shortCell(reason, 60),
    shortCell(text, 60),
  ]);
  return table([["file:line", "reason", "text"], ...cells], 3);
}
