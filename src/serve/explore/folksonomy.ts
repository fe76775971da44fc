import { byDegreeTask } from "../../analyses/departures/tasks.ts";
import type { Listeners } from "../../base/progress.ts";
import type { Counts, Renumbered } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKindInTurn, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import { type Homes, NONE } from "../../measure/communities/homes.ts";
import type { ChanceByDegree } from "../../predict/by-degree.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Stored } from "../../view/stored.ts";
import type { TagMap, Vertex } from "./protocol.ts";
import { NameSearch } from "./search.ts";
import { Surroundings } from "./surroundings.ts";

const MOST_FOUND = 12;

export interface Contents {
  raw: Renumbered;
  /** Its `origin` has the numbers of `raw`. */
  pruned: Renumbered;
  names: ByKind<Vertices>;
  seed: number;
}

export async function readContents(stored: Stored): Promise<Contents> {
  const [pruned, names] = [await stored.pruned(), await stored.allVertices()];
  return { raw: stored.viewed, pruned, names, seed: stored.pruning.seed };
}

export interface Variant {
  surroundings: Surroundings;
  /** For each kind, its three projections in the order of `projectionsOnto`. */
  chance: ByKind<ChanceByDegree[]>;
  /** Each vertex's number in the raw variant. Null for that itself. */
  origin: ByKind<Int32Array> | null;
}

/** A store in memory, from which search and the views of vertices are answered. */
export class Folksonomy {
  readonly counts: Counts;
  readonly names: ByKind<Vertices>;
  readonly variants: Record<VariantName, Variant>;
  readonly #searches: ByKind<NameSearch>;
  /** These two come later. `homes` has the raw variant's numbers. */
  map: TagMap | null = null;
  homes: ByKind<Homes> | null = null;

  private constructor(
    { raw, names }: Contents,
    variants: Record<VariantName, Variant>,
    searches: ByKind<NameSearch>,
  ) {
    this.counts = raw.graph.counts;
    this.names = names;
    this.variants = variants;
    this.#searches = searches;
  }

  static async of(contents: Contents, run: RunTask, listeners: Listeners): Promise<Folksonomy> {
    const { raw, pruned, names, seed } = contents;
    const variantOf = async (
      { graph }: Renumbered,
      origin: Variant["origin"],
    ): Promise<Variant> => {
      const snapshot = snapshotOf(graph);
      return {
        surroundings: new Surroundings(graph),
        chance: await byKindInTurn((onto) => run(snapshot, byDegreeTask, { onto, seed })),
        origin,
      };
    };
    const [whole, kept] = await Promise.all([
      variantOf(raw, null),
      variantOf(pruned, pruned.origin),
    ]);
    const searches = await byKindInTurn((kind) =>
      NameSearch.of(names[kind], whole.surroundings.degrees[kind], listeners),
    );
    return new Folksonomy(contents, { raw: whole, pruned: kept }, searches);
  }

  /** By its number in the raw variant. */
  vertex(kind: Kind, vertex: number): Vertex {
    const home = this.homes?.[kind][vertex] ?? NONE;
    return {
      kind,
      key: this.names[kind].keys.key(vertex),
      name: this.names[kind].label(vertex),
      degree: this.variants.raw.surroundings.degrees[kind][vertex],
      community: home === NONE ? null : home,
    };
  }

  mostUsed(kind: Kind): Vertex {
    const degrees = this.variants.raw.surroundings.degrees[kind];
    return this.vertex(kind, degrees.indexOf(degrees.reduce((a, b) => Math.max(a, b))));
  }

  /** The closest matches first, and among those the most used. */
  search(typed: string): Vertex[] {
    return KINDS.flatMap((kind) =>
      [...this.#searches[kind].find(typed, MOST_FOUND)].map(([vertex, rank]) => ({
        rank,
        vertex: this.vertex(kind, vertex),
      })),
    )
      .sort((a, b) => a.rank - b.rank || b.vertex.degree - a.vertex.degree)
      .slice(0, MOST_FOUND)
      .map(({ vertex }) => vertex);
  }
}
