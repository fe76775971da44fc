import { breathing } from "../../base/cancellation.ts";
import { writeAtomically } from "../../base/files/atomic-file.ts";
import { chunked } from "../../base/files/chunked.ts";
import { csvLine } from "../../base/files/csv.ts";
import type { Listeners } from "../../base/progress.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, KINDS } from "../../hypergraph/kinds.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";
import type { BothStandings } from "./standings.ts";

export interface VertexFigures {
  vertices: ByKind<Vertices>;
  /** Each vertex's taggings after pruning. */
  prunedDegrees: ByKind<Int32Array>;
  /** Of the nine projections. */
  standings: BothStandings[];
}

const VIAS = [...KINDS, "both"];
const FIGURES = ["neighbours", "expected", "score"];
const HABITS_FIGURES = ["habits_expected", "habits_score"];

/** ".001" to ".999", without trailing zeros. */
const DECIMALS = Array.from({ length: 1000 }, (_, thousandths) => `${thousandths / 1000}`.slice(1));

/** To three decimals. Printing whole numbers is several times as quick as printing fractions. */
function rounded(value: number): string {
  const thousandths = Math.round(value * 1000);
  const size = Math.abs(thousandths);
  return `${thousandths < 0 ? "-" : ""}${Math.floor(size / 1000)}${DECIMALS[size % 1000]}`;
}

/** One line for each vertex. Its cells for the projection via its own kind are empty. */
export function* vertexLines({
  vertices,
  prunedDegrees,
  standings,
}: VertexFigures): Generator<string> {
  const figures = [FIGURES, HABITS_FIGURES].flatMap((names) =>
    VIAS.flatMap((via) => names.map((name) => `${name}_via_${via}`)),
  );
  yield csvLine(["kind", "key", "name", "degree", "pruned_degree", ...figures]);
  for (const kind of KINDS) {
    const own = standings.filter(({ onto }) => onto === kind);
    const columns = VIAS.map((name) =>
      own.find(({ via }) => name === (via.length > 1 ? "both" : via[0])),
    );
    const { degrees } = own[0];
    for (let vertex = 0; vertex < degrees.length; vertex++) {
      const head = csvLine([kind, vertices[kind].keys.key(vertex), vertices[kind].label(vertex)]);
      // Numbers need no quotes, and a large file has millions of them.
      let line = `${head.slice(0, -1)},${degrees[vertex]},${prunedDegrees[kind][vertex]}`;
      for (const column of columns) {
        const own = column?.of(vertex);
        line += own ? `,${own.neighbours},${rounded(own.expected)},${rounded(own.score)}` : ",,,";
      }
      for (const column of columns) {
        const own = column?.ofHabits(vertex);
        line += own ? `,${rounded(own.expected)},${rounded(own.score)}` : ",,";
      }
      yield `${line}\n`;
    }
  }
}

/**
 * `standings` are of all nine projections. `kept` says of each tagging whether pruning keeps it.
 * It is left out for a graph that is pruned already.
 */
export function writeVertices(
  file: string,
  { columns, counts }: Hypergraph,
  kept: Uint8Array | undefined,
  vertices: ByKind<Vertices>,
  standings: BothStandings[],
  listeners: Listeners,
): Promise<void> {
  const prunedDegrees = byKind((kind) => {
    const degrees = new Int32Array(counts[kind]);
    for (let row = 0; row < counts.taggings; row++) degrees[columns[kind][row]] += kept?.[row] ?? 1;
    return degrees;
  });
  return writeAtomically(
    file,
    breathing(chunked(vertexLines({ vertices, prunedDegrees, standings })), listeners),
  );
}
