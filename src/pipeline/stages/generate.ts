import type { Writable } from "node:stream";
import type { Vertices } from "../../batch/vertices.ts";
import { InputError } from "../../errors.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { degreeHistograms, degreesOf } from "../../hypergraph/degrees.ts";
import { type Counts, countRepeats, type Hypergraph } from "../../hypergraph/hypergraph.ts";
import { inKeyOrder } from "../../hypergraph/keyed.ts";
import { type ByKind, byKind, byKindInTurn, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import { TEXT } from "../../options/checks.ts";
import type { GenerateOptions } from "../../options/generate.ts";
import { GENERATE } from "../../options/generate.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { DEFAULT_PRUNING } from "../../prune/rules.ts";
import { withAlbums } from "../../random/albums.ts";
import { drawHypergraph } from "../../random/configuration.ts";
import type { DegreeLaw } from "../../random/laws.ts";
import { LARGEST_COUNT, sizeModel } from "../../random/model.ts";
import { seededRandom } from "../../random/random.ts";
import { readVertices } from "../../store/names.ts";
import { Store } from "../../store/store.ts";
import { csvLine } from "../../text/csv.ts";
import { whole } from "../../text/wording.ts";
import { type DegreeSource, type Distributions, exactLaws, lawsOf } from "../distributions.ts";
import { refuseToOverwrite } from "../output-file.ts";
import { Stored } from "../stored.ts";
import { writeLines } from "./output.ts";

export interface Generated {
  /** The rows written, and the vertices in them. */
  counts: Counts;
  /** Rows that repeat another. They keep the degrees exact, but a load counts them once. */
  repeats: number;
  /** Vertices that drew the degree 0, and so are in no row. */
  isolated: ByKind<number>;
  seed: number;
}

/** Degrees, and the key of each vertex that is drawn with them. */
interface Template {
  laws: ByKind<DegreeLaw>;
  keyOf(kind: Kind, vertex: number): string;
  seed: number;
}

/** Writes a random folksonomy as CSV, to a file or to a stream, which is left open. */
export async function generate(
  source: DegreeSource,
  out: string | Writable,
  options: GenerateOptions = {},
): Promise<Generated> {
  resolveOptions(GENERATE, options);
  if (typeof out === "string") resolveOptions({ out: { check: TEXT } }, { out });
  if (typeof source === "string" && typeof out === "string") refuseToOverwrite(source, out);
  if (typeof out === "string" && out.endsWith(".db")) {
    throw new InputError(
      `${out} would be a CSV file, and not a store. Write to a .csv file, and load that with "hyperfolk ingest".`,
    );
  }
  const { laws, keyOf, seed } =
    typeof source === "string"
      ? await storedTemplate(source, options)
      : givenTemplate(source, options);
  const model = sizeModel(laws, options);
  const { resources = 1, tags = 1, topics = 1 } = options.albums ?? {};
  const rows = model.counts.taggings * resources * tags;
  if (rows > LARGEST_COUNT) {
    throw new InputError(
      `The albums would hold about ${whole(rows)} taggings, and the most is ${whole(LARGEST_COUNT)}. Choose fewer or smaller ones.`,
    );
  }
  const random = seededRandom(seed);
  const plain = drawHypergraph(model, random);
  const graph = options.albums
    ? withAlbums(plain, { resources, tags, topics }, random).graph
    : plain;

  await writeLines(out, linesOf(graph, keyOf), options);
  const isolated = byKind((kind) =>
    degreesOf(graph, kind).reduce((sum, degree) => sum + Number(degree === 0), 0),
  );
  const counts = { ...graph.counts, ...byKind((kind) => graph.counts[kind] - isolated[kind]) };
  return { counts, repeats: countRepeats(graph), isolated, seed };
}

function* linesOf({ columns, counts }: Hypergraph, keyOf: Template["keyOf"]): Generator<string> {
  yield csvLine(KINDS);
  for (let row = 0; row < counts.taggings; row++) {
    yield csvLine(KINDS.map((kind) => keyOf(kind, columns[kind][row])));
  }
}

/** Exact degrees are drawn by rising degree. This gives each of those vertices its own number. */
function byRisingDegree(degrees: Int32Array): Int32Array {
  return groupBy(degrees, degrees.reduce((a, b) => Math.max(a, b)) + 1).items;
}

function givenTemplate(distributions: Distributions, options: GenerateOptions): Template {
  const laws = lawsOf(distributions, options);
  const numbers = byKind((kind) => {
    const sequence = distributions.degrees?.[kind];
    return sequence && byRisingDegree(Int32Array.from(sequence));
  });
  return {
    laws,
    keyOf: (kind, vertex) => `${kind}-${1 + (numbers[kind]?.[vertex] ?? vertex)}`,
    seed: options.seed ?? DEFAULT_PRUNING.seed,
  };
}

/** Each vertex keeps its key and its degree. */
function storedTemplate(store: string, options: GenerateOptions): Promise<Template> {
  return Store.use(store, options, (opened) =>
    opened.read(async (db) => {
      const stored = await Stored.read(db, options);
      const keyed = await stored.keyed(options.variant);
      const { graph, origin } = inKeyOrder(keyed);
      const vertices = await byKindInTurn((kind) => {
        const numbers = byRisingDegree(degreesOf(graph, kind));
        return readVertices(
          db,
          kind,
          numbers.map((vertex) => keyed.origin[kind][origin[kind][vertex]]),
          options,
        );
      });
      return {
        laws: exactLaws(degreeHistograms(graph)),
        keyOf: (kind, vertex) => keyAmong(vertices[kind], vertex),
        seed: stored.pruning.seed,
      };
    }),
  );
}

/** An album's new resource gets a key that no stored one has. */
function keyAmong({ keys }: Vertices, vertex: number): string {
  if (vertex < keys.size) return keys.key(vertex);
  let key = `resource-${vertex + 1}`;
  while (keys.find(key) >= 0) key += "-new";
  return key;
}
