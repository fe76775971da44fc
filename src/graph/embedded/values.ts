import { exactInteger, mapValues, type Value } from "../values.ts";

/** Leaves out Ladybug's own fields, and the nulls with which it pads to the columns of other tables. */
function propertiesOf(fields: Record<string, unknown>): Value {
  const isOwn = (name: string): boolean =>
    name.startsWith("_") || (name === "id" && fields._label === "Tagging");
  const kept = Object.entries(fields).filter(([name, value]) => value !== null && !isOwn(name));
  return mapValues(Object.fromEntries(kept), toValue);
}

/** Gives a value of Ladybug's the shape that it would have from Neo4j. */
export function toValue(value: unknown): Value {
  if (typeof value === "bigint") return exactInteger(value);
  if (value === null || typeof value !== "object") return (value ?? null) as Value;
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(toValue);
  if (ArrayBuffer.isView(value)) return Array.from(value as Uint8Array);
  const fields = value as Record<string, unknown>;
  if ("_nodes" in fields)
    return { nodes: toValue(fields._nodes), relationships: toValue(fields._rels) };
  if ("_src" in fields) return { type: toValue(fields._label), properties: propertiesOf(fields) };
  if ("_label" in fields)
    return { labels: [toValue(fields._label)], properties: propertiesOf(fields) };
  return mapValues(fields, toValue);
}
