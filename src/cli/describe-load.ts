import { describeReading, describeRows } from "../batch/source.ts";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import type { IngestSummary } from "../pipeline/stages/ingest.ts";
import { counted, whole } from "../text/wording.ts";
import { paragraph } from "./layout.ts";

const FILES_LISTED = 12;

function someOf(lines: string[], what: string): string[] {
  if (lines.length <= FILES_LISTED) return lines;
  const more = `… and ${whole(lines.length - FILES_LISTED)} more files ${what}; --json lists all.`;
  return [...lines.slice(0, FILES_LISTED), more];
}

export function describeLoad({ sources, ignored, rows, added, counts }: IngestSummary): string {
  const read = sources.flatMap(({ name, role, reading }) => {
    if (role === "names") return `Took ${reading.format} from ${name}`;
    return role === "taggings" ? `Read ${name}\n${paragraph(describeReading(reading))}` : [];
  });
  return [
    ...someOf(read, "read"),
    ...someOf(
      ignored.map(({ name, reason }) => `Passed over ${name}: ${reason}`),
      "passed over",
    ),
    `${describeRows(rows)}.`,
    ...(rows.setAside > 0 ? ["The store lists malformed rows in its table set_aside_rows."] : []),
    `${added === counts.taggings ? "" : `Added ${counted(added, "tagging")}. `}The store holds ${describeCounts(counts)}.`,
  ].join("\n");
}
