import { type Random, seededRandom } from "../../base/random.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Renumbered } from "../../hypergraph/hypergraph.ts";
import { countRepeats, type Hypergraph } from "../../hypergraph/hypergraph.ts";
import { inOriginOrder } from "../../hypergraph/keyed.ts";
import { type ByKind, byKind } from "../../hypergraph/kinds.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";
import { NONE } from "../../measure/communities/homes.ts";
import type { NullName } from "../../nulls/all.ts";
import { nullModel } from "../../nulls/all.ts";
import { pick } from "../../nulls/dealing/slots.ts";
import type { Moved, TopicHomes } from "../../nulls/null-model.ts";
import { type Albums, withAlbums } from "../../nulls/synthetic/albums.ts";
import { drawHypergraph } from "../../nulls/synthetic/configuration.ts";
import type { RandomModel } from "../../nulls/synthetic/model.ts";
import { noTopics } from "../../nulls/topics.ts";
import { findCommunities } from "../../query/graph/communities.ts";

/** What `generate` draws: a configuration model, or a null model of some data. */
export type Recipe = { seed: number } & (
  | { model: RandomModel; albums?: Albums }
  | { null: NullName; data: Hypergraph; forTopics?: ForTopics }
);

/** What it takes to find the topics of some data, for a null model that needs them. */
interface ForTopics {
  /** The same taggings, `inOrderOfUse`. */
  byUse: Renumbered;
  /** The data's vertices, in the numbers of `byUse.origin`. */
  origin: ByKind<Int32Array>;
  store: string;
}

export interface Drawn {
  graph: Hypergraph;
  /** Rows that repeat another. They keep the degrees exact, but a load counts them once. */
  repeats: number;
  /** Vertices that drew the degree 0, and so are in no row. */
  isolated: ByKind<number>;
  /** Except under `degrees`: the shares of the taggings that got another resource, and another tag. */
  moved?: Moved;
}

export function draw(recipe: Recipe): Drawn {
  const drawn = drawGraph(recipe, seededRandom(recipe.seed));
  const isolated = byKind((kind) =>
    degreesOf(drawn.graph, kind).reduce((sum, degree) => sum + Number(degree === 0), 0),
  );
  return { repeats: countRepeats(drawn.graph), isolated, ...drawn };
}

function drawGraph(recipe: Recipe, random: Random): Pick<Drawn, "graph" | "moved"> {
  if ("null" in recipe) {
    const topics = recipe.forTopics && topicsOf(recipe.forTopics, recipe.null, recipe.seed);
    const { graph, moved } = nullModel(recipe.null).draw(recipe.data, random, topics);
    return { graph: withSortedRows(graph), moved };
  }
  const plain = drawHypergraph(recipe.model, random);
  return { graph: recipe.albums ? withAlbums(plain, recipe.albums, random).graph : plain };
}

function topicsOf({ byUse, origin, store }: ForTopics, name: NullName, seed: number): TopicHomes {
  const homes = findCommunities(byUse.graph, seed);
  if (homes.tag.every((home) => home === NONE)) throw noTopics(store, name);
  const renumbered = (kind: keyof TopicHomes): Int32Array =>
    pick(inOriginOrder(homes[kind], byUse.origin[kind]), origin[kind]);
  return { resource: renumbered("resource"), tag: renumbered("tag") };
}

/** A draw may have its rows in the order of the data's, which must not show in the output. */
function withSortedRows({ counts, columns }: Hypergraph): Hypergraph {
  const order = sortedOrder([columns.tag, columns.resource, columns.user]);
  return { counts, columns: byKind((kind) => pick(columns[kind], order)) };
}
