import { listed } from "../base/text/wording.ts";
import { KINDS } from "../hypergraph/kinds.ts";
import type { Check } from "./option.ts";
import { assignments, list, number } from "./parse.ts";

type Schema = Check["schema"];

export function numeric(schema: Schema, expected: string): Check {
  return { schema, expected, parse: number };
}

export function upTo(most: number): Check {
  return numeric((z) => z.int().min(1).max(most), `a whole number from 1 to ${most}`);
}

export function oneOf(choices: readonly string[]): Check {
  return { schema: (z) => z.enum(choices), expected: listed(choices, "or"), choices };
}

export function kindList(fewest: number, most: number): Check {
  return {
    schema: (z) =>
      z
        .array(z.enum(KINDS))
        .min(fewest)
        .max(most)
        .refine((kinds) => new Set(kinds).size === kinds.length),
    expected: `${fewest} ${most > fewest + 1 ? "to" : "or"} ${most} of ${listed(KINDS)}, each once`,
    parse: list,
  };
}

/** Also allows a second form of value, which `words` describe. */
export function orElse(check: Check, other: Schema, words: string): Check {
  return {
    ...check,
    schema: (z) => z.union([check.schema(z), other(z)]),
    expected: `${check.expected}, ${words}`,
  };
}

/** A value for each of some kinds. As a flag, it is written like `example`. */
export function byKinds(value: Schema, example: string, words: string): Check {
  return {
    schema: (z) => z.partialRecord(z.enum(KINDS), value(z).optional()),
    expected: `${words} for some of ${listed(KINDS)}, as in ${example}`,
    parse: assignments(number, example),
  };
}

export function textList(expected: string): Check {
  return { schema: (z) => z.array(z.string().min(1)), expected };
}

export const TEXT: Check = { schema: (z) => z.string().min(1), expected: "text that is not empty" };
export const SWITCH: Check = { schema: (z) => z.boolean(), expected: "true or false" };
export const COUNT = numeric((z) => z.int().min(1), "a whole number from 1");
export const PERCENT = numeric((z) => z.number().min(0).max(100), "a percentage from 0 to 100");
export const SECONDS = numeric(
  (z) => z.number().min(0).max(1e6),
  "a number of seconds, up to a million",
);
