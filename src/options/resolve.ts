import { z } from "zod";
import { InputError } from "../base/errors.ts";
import type { Check, OptionTable } from "./option.ts";

type Defaulted<Table> = {
  [Name in keyof Table]: Table[Name] extends { default: unknown } ? Name : never;
}[keyof Table];

/** The options, of which those with a default now have a value. */
export type Resolved<Table, Options> = Options & {
  [Name in Defaulted<Table> & keyof Options]-?: NonNullable<Options[Name]>;
};

/** Checks the options that the table declares, and fills in their defaults. */
export function resolveOptions<Table extends OptionTable, Options extends object>(
  table: Table,
  options: Options,
): Resolved<Table, Options> {
  const resolved: Record<string, unknown> = Object.fromEntries(Object.entries(options));
  for (const [name, { check, default: fallback }] of Object.entries(table)) {
    const value = resolved[name];
    if (value === undefined) {
      if (fallback !== undefined) resolved[name] = fallback;
    } else if (check && !check.schema(z).safeParse(value).success) {
      const words = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      const given = String(JSON.stringify(value)).replace(/(?<=^.{100}).+/, "…");
      throw new InputError(`The option ${words} is ${given}, but must be ${check.expected}.`);
    }
  }
  return resolved as Resolved<Table, Options>;
}

/** Checks a value that a command takes as a flag or an argument, and a function as an argument. */
export function checkArgument(name: string, value: unknown, check: Check): void {
  resolveOptions({ [name]: { check } }, { [name]: value });
}
