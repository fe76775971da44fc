import { listed, quoted } from "../../../base/text/wording.ts";
import { isObject } from "../json/parse.ts";

type Rule = [holds: (value: unknown) => boolean, expected: string];

const oneOf = (...values: string[]): Rule => [
  (value) => values.includes(value as string),
  listed(values, "or"),
];
const ID: Rule = [(id) => typeof id === "string" || Number.isInteger(id), "text or an integer"];
const WEIGHT: Rule = [(weight) => typeof weight === "number", "a number"];
const OBJECT: Rule = [isObject, "an object"];
const LIST: Rule = [Array.isArray, "an array"];

/** What the Hypergraph Interchange Format allows in each of its objects, and what it requires. */
const PARTS = {
  file: {
    required: ["incidences"],
    rules: {
      "network-type": oneOf("undirected", "directed", "asc"),
      metadata: OBJECT,
      incidences: LIST,
      nodes: LIST,
      edges: LIST,
    },
  },
  incidences: {
    required: ["edge", "node"],
    rules: { edge: ID, node: ID, weight: WEIGHT, direction: oneOf("head", "tail"), attrs: OBJECT },
  },
  nodes: { required: ["node"], rules: { node: ID, weight: WEIGHT, attrs: OBJECT } },
  edges: { required: ["edge"], rules: { edge: ID, weight: WEIGHT, attrs: OBJECT } },
};

export type HifPart = keyof typeof PARTS;

export const HIF_LISTS = ["incidences", "nodes", "edges"] as const;
export const HIF_FIELDS = Object.keys(PARTS.file.rules);

/** How the value breaks the rules for the top object, or for an item of one of its lists. */
export function hifFault(part: HifPart, value: unknown): string | undefined {
  const what = part === "file" ? "the top object" : `an item of "${part}"`;
  if (!isObject(value)) return `${what} is not an object`;
  const { required, rules }: { required: string[]; rules: Record<string, Rule> } = PARTS[part];
  for (const field in value) {
    if (!Object.hasOwn(rules, field)) return `${what} has the unknown field ${quoted(field)}`;
    const [holds, expected] = rules[field];
    if (!holds(value[field])) return `in ${what}, "${field}" is not ${expected}`;
  }
  const missing = required.find((field) => !(field in value));
  return missing && `${what} lacks "${missing}"`;
}
