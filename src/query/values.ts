/**
 * A value of a query. An integer is a number while that is exact, and a bigint beyond. In results,
 * times are ISO 8601 text, a node is `{ labels, properties }`, a relationship `{ type, properties }`
 * and a path `{ nodes, relationships }`.
 */
export type Value = null | boolean | number | bigint | string | Value[] | { [name: string]: Value };

export function exactInteger(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export function mapValues<T, U>(
  object: Record<string, T>,
  change: (value: T) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
}

/** JSON with every digit of each integer. NaN and the infinities, which JSON lacks, become text. */
export function toJson(value: Value): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && !Number.isFinite(value)) return `"${value}"`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join(",")}]`;
  const fields = Object.entries(value).map(
    ([name, field]) => `${JSON.stringify(name)}:${toJson(field)}`,
  );
  return `{${fields.join(",")}}`;
}
