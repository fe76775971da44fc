import { exactInteger, mapValues, type Value } from "../values.ts";

export interface Shaping {
  withIds: boolean;
  /** The binding gives a date as its first moment. */
  isDate: boolean;
}

type Fields = Record<string, unknown>;

const idOf = (id: unknown): string => `${(id as Fields).table}:${(id as Fields).offset}`;

/** Leaves out Ladybug's own fields, and the nulls with which it pads to the columns of other tables. */
function propertiesOf(fields: Fields): Fields {
  const isOwn = (name: string): boolean =>
    name.startsWith("_") || (name === "id" && fields._label === "Tagging");
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => value !== null && !isOwn(name)),
  );
}

/** Gives a value of Ladybug's the shape that it would have from Neo4j. */
export function toValue(value: unknown, shaping: Shaping): Value {
  if (typeof value === "bigint") return exactInteger(value);
  if (value === null || typeof value !== "object") return (value ?? null) as Value;
  if (value instanceof Date) return value.toISOString().slice(0, shaping.isDate ? -14 : undefined);
  const convert = (inner: unknown): Value => toValue(inner, shaping);
  if (Array.isArray(value)) return value.map(convert);
  if (ArrayBuffer.isView(value)) return Array.from(value as Uint8Array);
  const fields = value as Fields;
  if ("_nodes" in fields && "_rels" in fields)
    return { nodes: convert(fields._nodes), relationships: convert(fields._rels) };
  if (!("_label" in fields && "_id" in fields)) return mapValues(fields, convert);
  const [label, properties] = [convert(fields._label), convert(propertiesOf(fields))];
  const id = shaping.withIds && { id: idOf(fields._id) };
  if (!("_src" in fields)) return { labels: [label], properties, ...id };
  const ends = id && { ends: [idOf(fields._src), idOf(fields._dst)] };
  return { type: label, properties, ...id, ...ends };
}
