import { grown } from "../../base/grow.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import { findTagging } from "../../hypergraph/hypergraph.ts";
import { byKind, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import { findEdge } from "../../measure/edges/edges.ts";
import { type GraphNodes, type Property, vertexProperties } from "../graph/content.ts";
import { LABELS, LINKS, measureNames, OWNED } from "../graph/model.ts";
import type { RelatedEdges } from "../graph/related.ts";
import { closeHalves, edgeSlot, evenHalves, taggingSlot } from "./rounds.ts";
import { byId, owned, relatedSort, type Sort, TAGGING_SORT, vertexSort } from "./sorts.ts";

/**
 * The items of one sort that a graph should have, with the Cypher that reads and writes them. An item
 * is a list of values, which reach the Cypher as floats or as text, so it converts each.
 */
export interface Part extends Sort {
  size: number;
  item(index: number): Property[];
  /** The index of the item that these values from Neo4j stand for, or −1. */
  locate(values: Property[]): number;
  /** When an item is sent: see `rounds.ts`. */
  slot(index: number): number;
  /** Puts items that touch the same nodes next to each other, which Neo4j commits faster. */
  arrange?(indexes: Int32Array): Int32Array;
  /** Told Neo4j's id of each item that is there or has been created. */
  remember?(index: number, id: number): void;
  /** Cypher for the values of `x`, as a list. */
  values: string;
  /** Creates `x` from the list `r`. */
  create: string;
  /** Sets the properties of `x` from `r`. */
  update: string;
}

/** The last value of a node, which is read back as false if someone has removed its label. */
const HAS_LABEL = true;

/** Neo4j's ids of the vertices, both ways. A look-up by id spares one in an index for each link. */
class NodeIds {
  readonly of;
  #vertexAt = new Int32Array(0);

  constructor({ raw }: GraphNodes) {
    this.of = byKind((kind) => new Float64Array(raw.counts[kind]).fill(-1));
  }

  set(kind: Kind, vertex: number, id: number): void {
    if (id >= this.#vertexAt.length) this.#vertexAt = grown(this.#vertexAt, id + 1);
    this.#vertexAt[id] = vertex;
    this.of[kind][vertex] = id;
  }

  /** The vertex that a node stands for, or −1. */
  vertex(kind: Kind, id: Property): number {
    const vertex = this.#vertexAt[id as number] ?? 0;
    return id !== -1 && this.of[kind][vertex] === id ? vertex : -1;
  }
}

/** The others find their vertices by the ids that the parts of those have been told. */
export function graphParts(nodes: GraphNodes): {
  vertices: Part[];
  taggings: Part;
  relatedOf(related: RelatedEdges[]): Part[];
} {
  const ids = new NodeIds(nodes);
  return {
    vertices: KINDS.map((kind) => vertexPart(nodes, kind, ids)),
    taggings: taggingPart(nodes, ids),
    relatedOf: (related) => KINDS.map((kind) => relatedPart(related, kind, ids)),
  };
}

function vertexPart(content: GraphNodes, kind: Kind, ids: NodeIds): Part {
  const names = ["key", "name", ...measureNames(kind)];
  const properties = `{${names.map((name, i) => `${name}: ${i < 2 ? `r[${i}]` : `toInteger(r[${i}])`}`)}}`;
  return {
    ...vertexSort(kind),
    size: content.raw.counts[kind],
    item: (vertex) => [...vertexProperties(content, kind, vertex), HAS_LABEL],
    locate: ([key]) => (typeof key === "string" ? content.vertices[kind].keys.find(key) : -1),
    slot: (vertex) => vertex & 1,
    remember: (vertex, id) => ids.set(kind, vertex, id),
    values: `[${names.map((name) => `x.${name}`)}, x:${LABELS[kind]}]`,
    create: `CREATE (x:${LABELS[kind]}:${owned(kind)} ${properties})`,
    update: `SET x:${LABELS[kind]}, x += ${properties}`,
  };
}

function taggingPart({ raw, times, pruned }: GraphNodes, ids: NodeIds): Part {
  const properties = `{time: CASE WHEN r[3] <> '' THEN datetime.fromepochmillis(toInteger(r[3])) END, keptAfterPruning: r[4] = 'true'}`;
  const [user, resource, tag] = KINDS.map((kind) => {
    const halves = evenHalves(degreesOf(raw, kind));
    return (i: number): number => halves[raw.columns[kind][i]];
  });
  // A tagging with two links of one type has no end there, and so is made anew.
  const ends = KINDS.map(
    (kind) =>
      `reduce(one = null, found IN [(x)-[:${LINKS[kind]}]->(v:${owned(kind)}) | id(v)] | CASE WHEN one IS NULL THEN found ELSE -1 END)`,
  );
  const time =
    "CASE WHEN x.time IS :: ZONED DATETIME THEN x.time.epochMillis ELSE 'another type' END";
  return {
    ...TAGGING_SORT,
    size: raw.counts.taggings,
    item: (i) => [
      ids.of.user[raw.columns.user[i]],
      ids.of.resource[raw.columns.resource[i]],
      ids.of.tag[raw.columns.tag[i]],
      Number.isNaN(times[i]) ? null : times[i],
      pruned.kept[i] === 1,
      HAS_LABEL,
    ],
    locate: ([user, resource, tag]) =>
      findTagging(
        raw,
        ids.vertex("user", user),
        ids.vertex("resource", resource),
        ids.vertex("tag", tag),
      ),
    slot: (i) => taggingSlot(user(i), resource(i), tag(i)),
    arrange: (indexes) =>
      groupBy(
        indexes.map((i) => raw.columns.resource[i]),
        raw.counts.resource,
        indexes,
      ).items,
    values: `[${ends}, ${time}, x.keptAfterPruning, x:Tagging]`,
    create: `${KINDS.map((kind, i) => byId(kind, owned(kind), `r[${i}]`)).join(" ")}
      CREATE (x:Tagging:${OWNED}Tagging ${properties}), ${KINDS.map((kind) => `(x)-[:${LINKS[kind]}]->(${kind})`)}`,
    update: `SET x:Tagging, x += ${properties}`,
  };
}

/** All the sets of RELATED among one kind, numbered one after another. */
function relatedPart(related: RelatedEdges[], kind: Kind, ids: NodeIds): Part {
  let size = 0;
  const sets = related
    .filter(({ onto }) => onto === kind)
    .map((edges): { edges: RelatedEdges; first: number; via: string } => {
      size += edges.targets.length;
      return { edges, first: size - edges.targets.length, via: edges.via.join(",") };
    });
  const setOf = (index: number) => sets.findLast(({ first }) => first <= index) ?? sets[0];
  const properties =
    "{via: r[2], variant: r[3], shared: toInteger(r[4]), jaccard: toFloat(r[5]), log10P: toFloat(r[6]), users: toInteger(r[7]), weight: toFloat(r[8])}";
  const halves = closeHalves(
    ids.of[kind].length,
    sets.map(({ edges }) => edges),
  );
  return {
    ...relatedSort(kind),
    size,
    item(index) {
      const { edges, first, via } = setOf(index);
      const at = index - first;
      return [
        ids.of[kind][edges.sources[at]],
        ids.of[kind][edges.targets[at]],
        via,
        edges.variant,
        edges.shared[at],
        edges.figures[at],
        edges.log10P?.[at] ?? null,
        edges.users?.[at] ?? null,
        edges.weights?.[at] ?? null,
      ];
    },
    locate([from, to, via, variant]) {
      const set = sets.find((each) => each.via === via && each.edges.variant === variant);
      const source = ids.vertex(kind, from);
      const at = set && source >= 0 ? findEdge(set.edges, source, ids.vertex(kind, to)) : -1;
      return set && at >= 0 ? set.first + at : -1;
    },
    slot(index) {
      const { edges, first } = setOf(index);
      return edgeSlot(halves[edges.sources[index - first]], halves[edges.targets[index - first]]);
    },
    values: "[id(a), id(b), x.via, x.variant, x.shared, x.jaccard, x.log10P, x.users, x.weight]",
    create: `${byId("a", owned(kind), "r[0]")} ${byId("b", owned(kind), "r[1]")} CREATE (a)-[x:RELATED ${properties}]->(b)`,
    update: `SET x += ${properties}`,
  };
}
