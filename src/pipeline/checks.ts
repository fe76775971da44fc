import { z } from "zod";
import { InputError } from "../errors.ts";
import { KINDS } from "../hypergraph/kinds.ts";
import { listed } from "../text/wording.ts";

/** What an option must be, as a schema and in words. */
export type Check = [schema: z.ZodType, expected: string];

export const oneOf = (values: readonly string[]): Check => [z.enum(values), listed(values, "or")];
export const kindList = (fewest: number, most: number): Check => [
  z
    .array(z.enum(KINDS))
    .min(fewest)
    .max(most)
    .refine((kinds) => new Set(kinds).size === kinds.length),
  `${fewest} ${most > fewest + 1 ? "to" : "or"} ${most} of ${listed(KINDS)}, each once`,
];
export const orElse = ([schema, expected]: Check, other: z.ZodType, words: string): Check => [
  z.union([schema, other]),
  `${expected}, ${words}`,
];
export const byKinds = (value: z.ZodType, example: string, words: string): Check => [
  z.partialRecord(z.enum(KINDS), value.optional()),
  `${words} for some of ${listed(KINDS)}, as in ${example}`,
];
export const upTo = (most: number): Check => [
  z.int().min(1).max(most),
  `a whole number from 1 to ${most}`,
];
export const TEXT: Check = [z.string().min(1), "text that is not empty"];
export const COUNT: Check = [z.int().min(1), "a whole number from 1"];
export const SWITCH: Check = [z.boolean(), "true or false"];

export function checkAgainst(checks: Record<string, Check>, options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || !Object.hasOwn(checks, name)) continue;
    const [schema, expected] = checks[name];
    if (schema.safeParse(value).success) continue;
    const words = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const given = String(JSON.stringify(value)).replace(/(?<=^.{100}).+/, "…");
    throw new InputError(`The option ${words} is ${given}, but must be ${expected}.`);
  }
}
