// The Cypher that the page shows: what gives a vertex's view, and the examples of the editor.

import {
  type Kind,
  otherKinds,
  type ProjectionSpec,
  projectionsOnto,
} from "../../hypergraph/kinds.ts";
import type { VariantName } from "../../prune/rules.ts";
import { degreeProperty, LABELS, LINKS } from "../../query/graph/model.ts";
import { bindNamedQuery } from "../../query/named-arguments.ts";
import { type Arguments, NAMED_QUERIES, neighboursCypher } from "../../query/named-queries.ts";
import type { Folksonomy } from "./folksonomy.ts";
import type { Example } from "./protocol.ts";

const example = (title: string, cypher: string, params: object): Example => ({
  title,
  cypher,
  params: JSON.stringify(params),
});

export function viewQueries(
  key: string,
  { onto, via }: ProjectionSpec,
  variant: VariantName,
  shown: { neighbours: number; partners: number },
): Example[] {
  const pruned = variant === "pruned";
  const start = `MATCH (v:${LABELS[onto]} {key: $of})`;
  const degrees = [[], ...projectionsOnto(onto).map((spec) => spec.via)].map((kinds) =>
    degreeProperty(variant, kinds),
  );
  const partners = (
    kind: Kind,
  ): string => `${start}<-[:${LINKS[onto]}]-(t:Tagging)-[:${LINKS[kind]}]->(n:${LABELS[kind]})${pruned ? "\nWHERE t.keptAfterPruning" : ""}
RETURN n.key AS key, n.name AS name, count(*) AS taggings
ORDER BY taggings DESC, key LIMIT $limit`;
  return [
    example("Its neighbours", neighboursCypher(onto, via, pruned), {
      of: key,
      limit: shown.neighbours,
    }),
    example("Its figures", `${start}\nRETURN ${degrees.map((name) => `v.${name}`).join(", ")}`, {
      of: key,
    }),
    ...otherKinds(onto).map((kind) =>
      example(`Its ${kind}s`, partners(kind), { of: key, limit: shown.partners }),
    ),
  ];
}

/** The named queries, about the most used vertices, after one that gives a picture. */
export function editorExamples(
  folksonomy: Folksonomy,
  graph: Pick<Arguments, "engine" | "related">,
): Example[] {
  const keyOf = (kind: Kind): string => folksonomy.mostUsed(kind).key;
  const given: Record<string, string> = {
    of: `tag:${keyOf("tag")}`,
    tag: keyOf("tag"),
    user: keyOf("user"),
    from: `resource:${keyOf("resource")}`,
    to: `user:${keyOf("user")}`,
  };
  const named = NAMED_QUERIES.map((query) => {
    const own = Object.fromEntries(Object.keys(query.vertices).map((name) => [name, given[name]]));
    const { cypher, params } = bindNamedQuery(query, own, graph, (_, key) => key);
    return example(`${query.name}: ${query.summary}`, cypher, params);
  });
  const around = `MATCH path = (:Tag {key: $tag})-[:RELATED*1..2]->(:Tag)
RETURN path LIMIT 200`;
  return [example("A picture: two steps around a tag", around, { tag: given.tag }), ...named];
}
