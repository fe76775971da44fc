import { allPieces, nameOf } from "../../cypher/pieces.ts";
import type { Statement } from "../../cypher/statement.ts";
import { leavesOf, type Parameter, WholeFloat } from "../../parameters.ts";
import { mapValues, type Value } from "../../values.ts";
import { backticked } from "./names.ts";

/** The values as Ladybug's binding takes them, which cannot tell 2.0 from 2. */
export function plainValue(value: Parameter): Value {
  if (value instanceof WholeFloat) return value.value;
  if (value === null || typeof value !== "object") return value;
  return Array.isArray(value) ? value.map(plainValue) : mapValues(value, plainValue);
}

/** The binding would give these another type, or none. */
function needsLiteral(value: Parameter): boolean {
  if (value === null || (Array.isArray(value) && value.length === 0)) return true;
  return leavesOf(value).some((leaf) => leaf instanceof WholeFloat);
}

/**
 * Writes into the query the parameters that the binding would change, and gives the values to bind.
 * Text never enters the query: each piece of it becomes a parameter of its own.
 */
export function mendParameters({ pieces, params }: Statement): Record<string, Value> {
  const bound = mapValues(params, plainValue);
  let made = 0;
  const literal = (value: Parameter): string => {
    if (value instanceof WholeFloat) return `CAST(${value.value} AS DOUBLE)`;
    if (value === null) return "NULL";
    if (Array.isArray(value)) return `[${value.map(literal)}]`;
    if (typeof value === "object") {
      return `{${Object.entries(value).map(([name, field]) => `${backticked(name)}: ${literal(field)}`)}}`;
    }
    bound[`hyperfolk_${++made}`] = value;
    return `$hyperfolk_${made}`;
  };
  for (const piece of allPieces(pieces)) {
    const value = piece.type === "parameter" ? params[nameOf(piece) ?? ""] : undefined;
    if (value !== undefined && needsLiteral(value)) piece.instead = literal(value);
  }
  return bound;
}
