// A query's rows as the page shows them. They must have been fetched `withIds`.

import { KINDS } from "../../hypergraph/kinds.ts";
import { LABELS } from "../../query/graph/model.ts";
import { isNumber, shortText } from "../../query/row-formats.ts";
import type { Value } from "../../query/values.ts";
import type { Picture, ResultCell, Vertex } from "./protocol.ts";

type Fields = Record<string, Value>;

const LONGEST_CELL = 400;

function fieldsOf(value: Value): Fields {
  return value !== null && typeof value === "object" && !Array.isArray(value) ? value : {};
}

const isNode = ({ id, labels }: Fields): boolean => typeof id === "string" && Array.isArray(labels);
const isRelationship = ({ id, ends }: Fields): boolean =>
  typeof id === "string" && Array.isArray(ends);

function vertexOf(node: Fields): Vertex | undefined {
  const kind = KINDS.find(
    (each) => isNode(node) && (node.labels as Value[]).includes(LABELS[each]),
  );
  const { key, name, degree, community } = fieldsOf(node.properties ?? null);
  if (!kind || typeof key !== "string") return undefined;
  const home = typeof community === "number" ? community : null;
  return { kind, key, name: String(name ?? key), degree: Number(degree ?? 1), community: home };
}

/** Nodes, relationships and paths are written much as in Cypher. */
function textOf(value: Value, isInner: boolean): string {
  if (value === null || typeof value !== "object")
    return isInner && typeof value !== "number"
      ? typeof value === "string"
        ? JSON.stringify(value)
        : String(value)
      : shortText(value);
  const inner = (each: Value): string => textOf(each, true);
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  if (isNode(value))
    return (
      vertexOf(value)?.name ?? `(:${value.labels}${isInner ? "" : ` ${inner(value.properties)}`})`
    );
  if (isRelationship(value)) return `[:${value.type} ${inner(value.properties)}]`;
  const { nodes, relationships } = value;
  if (Array.isArray(nodes) && Array.isArray(relationships))
    return (nodes.length > relationships.length ? nodes : relationships).map(inner).join(" – ");
  return `{${Object.entries(value)
    .map(([name, field]) => `${name}: ${inner(field)}`)
    .join(", ")}}`;
}

export function cellOf(value: Value): ResultCell {
  const text = textOf(value, false);
  const vertex = vertexOf(fieldsOf(value));
  return {
    text: text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text,
    ...(isNumber(value) && { isNumber: true }),
    ...(vertex && { vertex: { kind: vertex.kind, key: vertex.key } }),
  };
}

/** The layout of more nodes would hold the page up. */
const MOST_NODES = 1000;

/** The nodes anywhere in the rows, and the relationships between two of them. */
export function pictureOf(rows: Value[][]): Picture {
  const nodes = new Map<string, Vertex | undefined>();
  const edges = new Map<string, [string, string]>();
  const visit = (value: Value): void => {
    if (value === null || typeof value !== "object") return;
    const fields = fieldsOf(value);
    if (isRelationship(fields)) edges.set(String(fields.ends), fields.ends as [string, string]);
    else if (!isNode(fields)) for (const inner of Object.values(value)) visit(inner);
    else if (nodes.size < MOST_NODES) nodes.set(String(fields.id), vertexOf(fields));
  };
  visit(rows);
  return {
    nodes: [...nodes].map(([id, vertex]) => ({ id, vertex })),
    edges: [...edges.values()].filter((ends) => ends.every((id) => nodes.has(id))),
  };
}
