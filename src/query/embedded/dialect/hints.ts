// What to write in place of Cypher that Ladybug refuses.
import { nearestName } from "../../../base/text/nearest-name.ts";
import { didYouMean } from "../../graph/model.ts";

const ON_NEO4J = "or set NEO4J_URI to use Neo4j";

const IN_GENERAL = "If Neo4j takes this query, set NEO4J_URI to run it there.";

const FUNCTIONS: Record<string, string> = {
  head: "Write list[1]: there, lists count from 1.",
  last: "Write list[-1].",
  tail: "Write list[2..]: there, lists count from 1.",
  split: "Write string_split(), which drops empty parts.",
  tostring: "It has that only for integers and text. Write CAST(x AS STRING).",
  datetime: "It has that only for a string or a parameter, as in datetime('2010-01-31T12:00:00Z').",
  rand: "Write random().",
  elementid: "Use a vertex's key.",
  startnode: "Name the node in the pattern.",
  endnode: "Name the node in the pattern.",
  stdev: "Write sqrt((avg(x * x) - avg(x) ^ 2) * count(x) / (count(x) - 1)).",
  stdevp: "Write sqrt(avg(x * x) - avg(x) ^ 2).",
};

const COMMON = "count collect coalesce sum avg min max size length toLower toUpper substring".split(
  " ",
);

const OTHERS: [RegExp, string][] = [
  [
    /1-based position|is out of range/,
    "There, lists count from 1, and an index must lie within its list.",
  ],
  [/Divide by zero/, "It works out every branch of a CASE. Divide by nullif(x, 0) instead."],
  [/parsing interval/, "Write a duration as interval('3 days')."],
  [/has data type (TIMESTAMP|DATE) but \(NODE/, "Write date_part('year', t.time)."],
  [/Actual: +\(RECURSIVE_REL/, "For a variable length, write length(r) or relationships(r)."],
  [/Non-binary comparison/, "Write a < b AND b < c."],
  [/given function \+\(/, "It adds only like to like. Convert one side, as with toString()."],
  [
    /Invalid input <.*\w:>/s,
    "To test a label, put it into the pattern, or write label(n) = 'Tag'.",
  ],
];

/** Of these, Ladybug's message does not tell the cause. */
const IN_THE_QUERY: [RegExp, string][] = [
  [/\bCALL\s*[({]/i, `It has no CALL subqueries. Use WITH, ${ON_NEO4J}.`],
  [/\[\s*\w+\s+IN\b/i, "It has no list comprehensions. Use UNWIND and collect()."],
  [/\bexists\s*\(/i, "Write EXISTS { MATCH … }."],
  [/\breduce\s*\(/i, "It has no reduce(). Use UNWIND and an aggregate."],
];

/** A sentence to follow Ladybug's message. */
export function hintFor(message: string, cypher: string): string {
  const unsupported = IN_THE_QUERY.find(([pattern]) => pattern.test(cypher));
  if (unsupported && /^Parser|is not in scope/.test(message)) return unsupported[1];
  const [, name] =
    /(?:Table|Cannot find property) (\S+) (?:does not exist|for)/.exec(message) ?? [];
  if (name) return didYouMean(name);
  const missing = /function (\S+) does not exist/.exec(message)?.[1].toLowerCase();
  if (missing === undefined)
    return OTHERS.find(([pattern]) => pattern.test(message))?.[1] ?? IN_GENERAL;
  if (Object.hasOwn(FUNCTIONS, missing)) return FUNCTIONS[missing];
  const meant = nearestName(missing, COMMON);
  return meant ? `Did you mean ${meant}()?` : `Check its name, ${ON_NEO4J}.`;
}
