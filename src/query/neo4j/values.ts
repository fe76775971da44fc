import neo4j from "neo4j-driver";
import { OWNED } from "../graph/model.ts";
import { type Parameter, WholeFloat } from "../parameters.ts";
import { exactInteger, mapValues, type Value } from "../values.ts";

/** The driver would send every number as a float, which LIMIT refuses. */
export function toParameter(value: Parameter): Value {
  if (value instanceof WholeFloat) return value.value;
  if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (value === null || typeof value !== "object") return value;
  return Array.isArray(value) ? value.map(toParameter) : mapValues(value, toParameter);
}

export function toValue(value: unknown, withIds: boolean): Value {
  if (typeof value === "bigint") return exactInteger(value);
  if (value === null || typeof value !== "object") return value as Value;
  const convert = (inner: unknown): Value => toValue(inner, withIds);
  if (Array.isArray(value)) return value.map(convert);
  if (neo4j.isNode(value)) {
    const labels = value.labels.filter(
      (label) => !value.labels.includes(label.replace(OWNED, "")) || !label.startsWith(OWNED),
    );
    return {
      labels,
      properties: convert(value.properties),
      ...(withIds && { id: value.elementId }),
    };
  }
  if (neo4j.isRelationship(value)) {
    const ids = { id: value.elementId, ends: [value.startNodeElementId, value.endNodeElementId] };
    return { type: value.type, properties: convert(value.properties), ...(withIds && ids) };
  }
  if (neo4j.isPath(value)) {
    return {
      nodes: [value.start, ...value.segments.map(({ end }) => end)].map(convert),
      relationships: value.segments.map(({ relationship }) => convert(relationship)),
    };
  }
  if (Object.getPrototypeOf(value) === Object.prototype)
    return mapValues(value as Record<string, unknown>, convert);
  if (ArrayBuffer.isView(value)) return Array.from(value as Int8Array);
  // A time in UTC is spelled as everywhere else in hyperfolk, with milliseconds.
  return String(value).replace(
    /(:\d\d)(?:\.(\d{3})0*)?Z(\[UTC\])?$/,
    (_, seconds, ms = "000") => `${seconds}.${ms}Z`,
  );
}
