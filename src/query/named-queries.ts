import type { Kind } from "../hypergraph/kinds.ts";
import type { RelatedSettings } from "../measure/edges/settings.ts";
import { isOwnRelated, LABELS, LINKS } from "./graph/model.ts";

export type Engine = "neo4j" | "ladybug";

export const ENGINE_NAMES: Record<Engine, string> = {
  neo4j: "Neo4j",
  ladybug: "the embedded graph (Ladybug)",
};

/** A query's arguments, checked. Only kinds enter its Cypher as text; all else is a parameter. */
export interface Arguments {
  engine: Engine;
  /** The kind of the vertex whose key is in the parameter of that name. */
  kindOf(name: string): Kind;
  via: Kind[];
  pruned: boolean;
  related: RelatedSettings;
}

export interface NamedQuery {
  name: string;
  summary: string;
  /** Parameters that name a vertex: of a fixed kind, or written KIND:VERTEX. */
  vertices: Record<string, Kind | "any">;
  optional: ("via" | "variant" | "limit")[];
  /** Why there may be no row. */
  whenEmpty?: string;
  /** It reads RELATED, and so has no more rows than the graph keeps neighbours. */
  readsRelated?: true;
  cypher(given: Arguments): string;
}

const vertex = (variable: string, { kindOf }: Arguments, name: string): string =>
  `(${variable}:${LABELS[kindOf(name)]} {key: $${name}})`;

/** Of the node `n`. */
const kindOfNode = ({ engine }: Arguments): string =>
  engine === "neo4j"
    ? "CASE WHEN n:User THEN 'user' WHEN n:Tag THEN 'tag' ELSE 'resource' END"
    : "lower(label(n))";

function related(name: string, kind: Kind, summary: string): NamedQuery {
  return {
    name,
    summary,
    vertices: { [kind]: kind },
    optional: ["limit"],
    whenEmpty: `It has no RELATED. "sync --related" and "--min-shared" choose those; the query "neighbours" needs none.`,
    readsRelated: true,
    cypher(given) {
      const { weight } = given.related;
      const isApart = weight !== "shared" && weight !== "jaccard";
      const order = new Set([isApart ? "weight" : weight, "shared", "jaccard"]);
      return `MATCH ${vertex("v", given, kind)}-[r:RELATED]->(n:${LABELS[kind]})
WHERE ${isOwnRelated("r", kind)}
RETURN n.key AS key, n.name AS name, r.via AS via, r.variant AS variant, r.shared AS shared, r.jaccard AS jaccard${isApart ? ", r.weight AS weight" : ""}
ORDER BY ${[...order].join(" DESC, ")} DESC, key, via, variant LIMIT $limit`;
    },
  };
}

/** The query is named after the property that its vertices share. */
function members(name: "component" | "community"): NamedQuery {
  return {
    name,
    summary: `the members of a vertex's ${name}, by degree`,
    vertices: { of: "any" },
    optional: ["limit"],
    cypher(given) {
      return `MATCH ${vertex("v", given, "of")}
MATCH (n:User|Resource|Tag) WHERE n.${name} = v.${name}
RETURN ${kindOfNode(given)} AS kind, n.key AS key, n.name AS name, n.degree AS degree
ORDER BY degree DESC, kind, key LIMIT $limit`;
    },
  };
}

/** It takes the parameters `of` and `limit`. */
export function neighboursCypher(kind: Kind, kinds: Kind[], pruned: boolean): string {
  const via = kinds.map((each) => LINKS[each]).join("|");
  return `MATCH (v:${LABELS[kind]} {key: $of})<-[:${LINKS[kind]}]-(a:Tagging)-[:${via}]->(c)${pruned ? "\nWHERE a.keptAfterPruning" : ""}
WITH DISTINCT c
MATCH (c)<-[:${via}]-(b:Tagging)-[:${LINKS[kind]}]->(n:${LABELS[kind]})
WHERE n.key <> $of${pruned ? " AND b.keptAfterPruning" : ""}
RETURN n.key AS key, n.name AS name, count(DISTINCT c) AS shared
ORDER BY shared DESC, key LIMIT $limit`;
}

export const NAMED_QUERIES: NamedQuery[] = [
  {
    name: "neighbours",
    summary: "a vertex's neighbours in any projection, by shared connectors",
    vertices: { of: "any" },
    optional: ["via", "variant", "limit"],
    cypher: ({ kindOf, via, pruned }) => neighboursCypher(kindOf("of"), via, pruned),
  },
  related("related-tags", "tag", "a tag's strongest neighbours"),
  related("similar-users", "user", "a user's strongest neighbours"),
  {
    name: "multiple-taggers",
    summary: "the users from whom pruning removes the most taggings",
    vertices: {},
    optional: ["limit"],
    cypher: () => `MATCH (u:User) WHERE u.degree > u.prunedDegree
RETURN u.key AS key, u.name AS name, u.degree AS taggings, u.prunedDegree AS kept, u.degree - u.prunedDegree AS removed
ORDER BY removed DESC, key LIMIT $limit`,
  },
  {
    name: "surfing-path",
    summary: "a shortest way from one vertex to another, along taggings",
    vertices: { from: "any", to: "any" },
    optional: [],
    whenEmpty: "No path of up to 15 taggings joins them.",
    cypher(given) {
      const links = Object.values(LINKS).join("|");
      const ends = `MATCH ${vertex("a", given, "from")}, ${vertex("b", given, "to")} WHERE a.component = b.component`;
      return given.engine === "neo4j"
        ? `${ends}
MATCH p = shortestPath((a)-[:${links}*0..30]-(b))
UNWIND range(0, length(p), 2) AS i
WITH i, nodes(p)[i] AS n
RETURN i / 2 AS step, ${kindOfNode(given)} AS kind, n.key AS key, n.name AS name
ORDER BY step`
        : `MATCH p = ${vertex("a", given, "from")}-[:${links}* SHORTEST 1..30]-${vertex("b", given, "to")}
UNWIND range(0, length(p), 2) AS i
WITH i, nodes(p)[i + 1] AS n
RETURN i / 2 AS step, ${kindOfNode(given)} AS kind, n.key AS key, n.name AS name
ORDER BY step`;
    },
  },
  members("component"),
  { ...members("community"), whenEmpty: "It is in no community." },
];
