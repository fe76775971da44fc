import { describeReading, describeRows, type ListedRow } from "../batch/source.ts";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import type { IngestSummary } from "../pipeline/stages/ingest.ts";
import type { Inspection } from "../pipeline/stages/inspect.ts";
import { paragraph, table } from "../text/layout.ts";
import { counted, whole } from "../text/wording.ts";
import { printable } from "./printable.ts";

const FILES_LISTED = 12;

function someOf(lines: string[], what: string): string[] {
  if (lines.length <= FILES_LISTED) return lines;
  const more = `… and ${whole(lines.length - FILES_LISTED)} more files ${what}; --json lists all.`;
  return [...lines.slice(0, FILES_LISTED), more];
}

/** How each file was read, and where the rows went. */
export function describeReadFiles({
  sources,
  ignored,
  rows,
}: Pick<Inspection, "sources" | "ignored" | "rows">): string {
  const read = sources.flatMap(({ name, role, reading }) => {
    if (role === "names") return `Took ${reading.format} from ${name}`;
    return role === "taggings" ? `Read ${name}\n${paragraph(describeReading(reading))}` : [];
  });
  const passedOver = ignored.map(({ name, reason }) => `Passed over ${name}: ${reason}`);
  return [
    ...someOf(read, "read"),
    ...someOf(passedOver, "passed over"),
    `${describeRows(rows)}.`,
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
