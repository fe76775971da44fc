import { join } from "node:path";
import { KINDS } from "../hypergraph/kinds.ts";
import { type Listeners, progressEvery } from "../progress.ts";
import { writeAtomically } from "../text/atomic-file.ts";
import { chunked } from "../text/chunked.ts";
import { type GraphContent, type Property, vertexProperties } from "./content.ts";
import {
  LABELS,
  LINKS,
  type Properties,
  propertiesOf,
  RELATED_PROPERTIES,
  TAGGING_PROPERTIES,
} from "./model.ts";

/** A file for a bulk loader. A node's row starts with its id, and a relationship's with two ids. */
export interface Table {
  file: string;
  /** The nodes' label, or the relationships' type. */
  name: string;
  /** For relationships, the labels at their two ends. */
  ends?: [from: string, to: string];
  /** The properties. Where `key` is one of them, it is the id too. */
  columns: Properties;
  size: number;
  row(index: number): Property[];
}

/** Nodes first, and then relationships. */
export function graphTables(content: GraphContent): Table[] {
  const { raw, times, pruned, vertices } = content;
  const vertexTables = KINDS.map(
    (kind): Table => ({
      file: `${kind}s.csv`,
      name: LABELS[kind],
      columns: propertiesOf(kind),
      size: raw.counts[kind],
      row: (vertex) => vertexProperties(content, kind, vertex),
    }),
  );
  const taggings: Table = {
    file: "taggings.csv",
    name: "Tagging",
    columns: TAGGING_PROPERTIES,
    size: raw.counts.taggings,
    row: (i) => [
      i,
      Number.isNaN(times[i]) ? null : new Date(times[i]).toISOString(),
      pruned.kept[i] === 1,
    ],
  };
  const links = KINDS.map(
    (kind): Table => ({
      file: `${LINKS[kind].toLowerCase()}.csv`,
      name: LINKS[kind],
      ends: ["Tagging", LABELS[kind]],
      columns: [],
      size: raw.counts.taggings,
      row: (i) => [i, vertices[kind].keys.key(raw.columns[kind][i])],
    }),
  );
  const related = content.related.map((edges): Table => {
    const { onto, via, variant, sources, targets, shared, figures, log10P, users, weights } = edges;
    const { keys } = vertices[onto];
    return {
      file: `related-${onto}-via-${via.join("-")}-${variant}.csv`,
      name: "RELATED",
      ends: [LABELS[onto], LABELS[onto]],
      columns: RELATED_PROPERTIES,
      size: targets.length,
      row: (at) => [
        keys.key(sources[at]),
        keys.key(targets[at]),
        via.join(","),
        variant,
        shared[at],
        figures[at],
        log10P?.[at] ?? null,
        users?.[at] ?? null,
        weights?.[at] ?? null,
      ],
    };
  });
  return [...vertexTables, taggings, ...links, ...related.filter(({ size }) => size > 0)];
}

/** These files are for loaders, which must get text exactly, so they have no guard for spreadsheets. */
function line(cells: Property[]): string {
  const quoted = cells.map((cell) =>
    typeof cell === "string" ? `"${cell.replaceAll('"', '""')}"` : cell,
  );
  return `${quoted.join(",")}\n`;
}

export async function writeTables(
  tables: Table[],
  folder: string,
  listeners: Listeners,
  header?: (table: Table) => string[],
): Promise<void> {
  const total = tables.reduce((sum, { size }) => sum + size, 0);
  const report = progressEvery(65_536, "Writing", total, listeners);
  let done = 0;
  function* lines(table: Table): Generator<string> {
    if (header) yield `${header(table).join(",")}\n`;
    for (let index = 0; index < table.size; index++) {
      report(done++);
      yield line(table.row(index));
    }
  }
  for (const table of tables)
    await writeAtomically(join(folder, table.file), chunked(lines(table)));
}
