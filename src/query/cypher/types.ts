// The type of an expression, as far as it follows from literals, parameters and the graph's model.
import { PROPERTY_TYPES, type PropertyType } from "../graph/model.ts";
import { type Parameter, type Parameters, WholeFloat } from "../parameters.ts";
import { callAt } from "./clauses.ts";
import { is, nameOf, type Piece, split } from "./pieces.ts";

/** An `element` is a node or a relationship. */
type Single = PropertyType | "date" | "element";

export type Type = Single | `${Single}[]`;

export interface Scope {
  variables: Map<string, Type | undefined>;
  params: Parameters;
}

export const COMPARISONS = ["=", "<>", "<", ">", "<=", ">=", "IN"];
export const LOGIC = ["AND", "OR", "XOR", "NOT", "IS", "=~", "STARTS", "ENDS", "CONTAINS"];
const ARITHMETIC = ["+", "-", "*", "/", "%", "^"];

/** The functions whose result has one type, whatever they are given. */
const RESULTS: [Type, string][] = [
  ["integer", "count size length tointeger sign timestamp date_part"],
  ["float", "avg tofloat sqrt log log10 ln exp e pi pow round ceil floor percentilecont"],
  [
    "string",
    "tostring tolower toupper lower upper trim ltrim rtrim left right substring replace type",
  ],
  ["time", "datetime"],
  ["date", "date"],
  ["integer[]", "range"],
  ["element[]", "nodes relationships"],
];
const AS_FIRST_ARGUMENT = ["sum", "min", "max", "abs", "reverse", "nullif", "percentiledisc"];

export function itemType(type: Type | undefined): Type | undefined {
  return type?.endsWith("[]") ? (type.slice(0, -2) as Type) : undefined;
}

function listType(type: Type | undefined): Type | undefined {
  return type && !itemType(type) ? (`${type}[]` as Type) : undefined;
}

export function isNumeric(type: Type | undefined): boolean {
  return type === "integer" || type === "float";
}

/** Of values that stand for one another. With a float among them, it is a float. */
function commonType(types: (Type | undefined)[]): Type | undefined {
  if (types.includes("float")) return "float";
  return types.every((type) => type === types[0]) ? types[0] : undefined;
}

export function typeOfValue(value: Parameter | undefined): Type | undefined {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return "integer";
  if (typeof value === "number" || value instanceof WholeFloat) return "float";
  return Array.isArray(value) ? listType(commonType(value.map(typeOfValue))) : undefined;
}

/** The values that a CASE can give, but for null. */
export function branchesOf({ inner }: Piece): Piece[][] {
  return split(inner, "THEN", "ELSE")
    .slice(1)
    .map((part) => split(part, "WHEN")[0])
    .filter((branch) => branch.length > 0 && !(branch.length === 1 && is(branch[0], "NULL")));
}

/** Undefined where it cannot be told. */
export function typeOf(given: Piece[], scope: Scope): Type | undefined {
  const pieces = is(given[0], "DISTINCT") ? given.slice(1) : given;
  if (split(pieces, ...COMPARISONS, ...LOGIC).length > 1) return "boolean";
  const operands = split(pieces, ...ARITHMETIC).filter((operand) => operand.length > 0);
  const types = operands.map((operand) => typeOfOperand(operand, scope));
  if (types.length < 2) return types[0];
  if (types.includes("string")) return "string";
  if (types.includes("time")) return pieces.some((each) => is(each, "+")) ? "time" : undefined;
  return pieces.some((each) => is(each, "^")) ? "float" : commonType(types);
}

function typeOfOperand(pieces: Piece[], scope: Scope): Type | undefined {
  const typesOf = (parts: Piece[][]): (Type | undefined)[] =>
    parts.map((part) => typeOf(part, scope));
  const last = pieces[pieces.length - 1];
  const call = callAt(pieces, pieces.length - 1);
  if (call) {
    const [first] = typesOf(call.args.slice(0, 1));
    if (AS_FIRST_ARGUMENT.includes(call.name)) return first;
    if (call.name === "collect") return listType(first);
    if (call.name === "head" || call.name === "last") return itemType(first);
    if (call.name === "coalesce") return commonType(typesOf(call.args));
    return RESULTS.find(([, names]) => names.split(" ").includes(call.name))?.[0];
  }
  if (pieces.length > 2 && is(pieces.at(-2), ".")) {
    const owner = typeOfOperand(pieces.slice(0, -2), scope);
    if (owner === "time" || owner === "date") return "integer";
    return owner === "element" ? PROPERTY_TYPES.get(nameOf(last) ?? "") : undefined;
  }
  if (pieces.length > 1) return is(pieces[0], "COUNT") ? "integer" : undefined;
  if (is(last, "TRUE", "FALSE")) return "boolean";
  if (last.type === "string") return "string";
  if (last.type === "number") return /^\d+$/.test(last.text) ? "integer" : "float";
  if (last.type === "parameter") return typeOfValue(scope.params[nameOf(last) ?? ""]);
  if (last.type === "(") return typeOf(last.inner, scope);
  if (last.type === "[") return listType(commonType(typesOf(split(last.inner, ","))));
  if (last.type === "case") return commonType(typesOf(branchesOf(last)));
  return scope.variables.get(nameOf(last) ?? "");
}

/** The text of a string or of a parameter. Escapes are left as they are. */
export function textValue(pieces: Piece[], { params }: Scope): string | undefined {
  const [piece] = pieces;
  if (pieces.length !== 1) return undefined;
  const value = piece.type === "parameter" ? params[nameOf(piece) ?? ""] : undefined;
  if (typeof value === "string") return value;
  return piece.type === "string" ? piece.text.slice(1, -1) : undefined;
}
