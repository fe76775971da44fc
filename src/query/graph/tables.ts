import { join } from "node:path";
import { writeAtomically } from "../../base/files/atomic-file.ts";
import { type Listeners, progressEvery } from "../../base/progress.ts";
import { byKind, KINDS } from "../../hypergraph/kinds.ts";
import { type GraphContent, type Property, vertexProperties } from "./content.ts";
import { CsvBytes } from "./csv-bytes.ts";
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
  // Each key stands in many rows, and taggings that follow each other often have one time.
  const keyOf = byKind((kind) => {
    const made = new Array<string>(raw.counts[kind]);
    return (vertex: number): string => {
      made[vertex] ??= vertices[kind].keys.key(vertex);
      return made[vertex];
    };
  });
  let last = { time: Number.NaN, text: "" };
  const textOf = (time: number): string => {
    if (time !== last.time) last = { time, text: new Date(time).toISOString() };
    return last.text;
  };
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
    row: (i) => [i, Number.isNaN(times[i]) ? null : textOf(times[i]), pruned.kept[i] === 1],
  };
  const links = KINDS.map(
    (kind): Table => ({
      file: `${LINKS[kind].toLowerCase()}.csv`,
      name: LINKS[kind],
      ends: ["Tagging", LABELS[kind]],
      columns: [],
      size: raw.counts.taggings,
      row: (i) => [i, keyOf[kind](raw.columns[kind][i])],
    }),
  );
  const related = content.related.map((edges): Table => {
    const { onto, via, variant, sources, targets, shared, figures, log10P, users, weights } = edges;
    const [key, viaText] = [keyOf[onto], via.join(",")];
    return {
      file: `related-${onto}-via-${via.join("-")}-${variant}.csv`,
      name: "RELATED",
      ends: [LABELS[onto], LABELS[onto]],
      columns: RELATED_PROPERTIES,
      size: targets.length,
      row: (at) => [
        key(sources[at]),
        key(targets[at]),
        viaText,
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

export async function writeTables(
  tables: Table[],
  folder: string,
  listeners: Listeners,
  header?: (table: Table) => string[],
): Promise<void> {
  const total = tables.reduce((sum, { size }) => sum + size, 0);
  const report = progressEvery(65_536, "Writing", total, listeners);
  let done = 0;
  const csv = new CsvBytes();
  function* chunks(table: Table): Generator<string | Uint8Array> {
    if (header) yield `${header(table).join(",")}\n`;
    for (let index = 0; index < table.size; index++) {
      report(done++);
      csv.add(table.row(index));
      if (csv.isFull) yield csv.take();
    }
    yield csv.take();
  }
  for (const table of tables) await writeAtomically(join(folder, table.file), chunks(table));
}
