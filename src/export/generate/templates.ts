import { breathe } from "../../base/cancellation.ts";
import { InputError } from "../../base/errors.ts";
import { whole } from "../../base/text/wording.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { degreeHistograms, degreesOf } from "../../hypergraph/degrees.ts";
import { type ByKind, byKind, type Kind } from "../../hypergraph/kinds.ts";
import { nullModel } from "../../nulls/all.ts";
import type { DegreeLaw } from "../../nulls/synthetic/laws.ts";
import { LARGEST_COUNT, sizeModel } from "../../nulls/synthetic/model.ts";
import { type Distributions, exactLaws, lawsOf } from "../../options/distributions.ts";
import { DEFAULT_PRUNING } from "../../prune/rules.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";
import { Store } from "../../store/store.ts";
import { Stored } from "../../view/stored.ts";
import type { Recipe } from "./draw.ts";
import type { GenerateOptions } from "./options.ts";

/** What to draw, and the key of each vertex in the draw. */
export interface Template {
  recipe: Recipe;
  keyOf(kind: Kind, vertex: number): string;
}

export function givenTemplate(distributions: Distributions, options: GenerateOptions): Template {
  const laws = lawsOf(distributions, options);
  const numbers = byKind((kind) => {
    const sequence = distributions.degrees?.[kind];
    return sequence && byRisingDegree(Int32Array.from(sequence));
  });
  return {
    recipe: recipeFor(laws, options, options.seed ?? DEFAULT_PRUNING.seed),
    keyOf: (kind, vertex) => `${kind}-${1 + (numbers[kind]?.[vertex] ?? vertex)}`,
  };
}

/** Each vertex keeps its key and its degree. */
export function storedTemplate(store: string, options: GenerateOptions): Promise<Template> {
  return Store.use(store, options, (opened) =>
    opened.read(async (db) => {
      const stored = await Stored.read(db, options);
      const { graph, origin } = await stored.inKeyOrder(options.variant);
      const vertices = await stored.allVertices(options.variant);
      const { seed } = stored.pruning;
      await breathe(options);
      if (options.null && options.null !== "degrees") {
        const forTopics = nullModel(options.null).needsTopics && {
          byUse: await stored.inOrderOfUse(options.variant),
          origin,
          store,
        };
        return {
          recipe: { null: options.null, data: graph, forTopics, seed },
          keyOf: (kind, vertex) => vertices[kind].keys.key(origin[kind][vertex]),
        };
      }
      const numbers = byKind((kind) =>
        byRisingDegree(degreesOf(graph, kind)).map((vertex) => origin[kind][vertex]),
      );
      return {
        recipe: recipeFor(exactLaws(degreeHistograms(graph)), options, seed),
        keyOf: (kind, vertex) => keyAmong(vertices[kind], numbers[kind][vertex] ?? vertex),
      };
    }),
  );
}

function recipeFor(laws: ByKind<DegreeLaw>, options: GenerateOptions, seed: number): Recipe {
  const model = sizeModel(laws, options);
  if (!options.albums) return { model, seed };
  const { resources = 1, tags = 1, topics = 1 } = options.albums;
  const rows = model.counts.taggings * resources * tags;
  if (rows > LARGEST_COUNT) {
    throw new InputError(
      `The albums would hold about ${whole(rows)} taggings, and the most is ${whole(LARGEST_COUNT)}. Choose fewer or smaller ones.`,
    );
  }
  return { model, albums: { resources, tags, topics }, seed };
}

/** Exact degrees are drawn by rising degree. This gives each of those vertices its own number. */
function byRisingDegree(degrees: Int32Array): Int32Array {
  return groupBy(degrees, degrees.reduce((a, b) => Math.max(a, b)) + 1).items;
}

/** An album's new resource gets a key that no stored one has. */
function keyAmong({ keys }: Vertices, vertex: number): string {
  if (vertex < keys.size) return keys.key(vertex);
  let key = `resource-${vertex + 1}`;
  while (keys.find(key) >= 0) key += "-new";
  return key;
}
