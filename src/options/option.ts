// An option is declared once. The declaration gives its check, its default, its flag and its part
// in a cache key. Declarations load no library, so that help is quick.
import type { z } from "zod";

/** What a value must be. */
export interface Check {
  schema(zod: typeof z): z.ZodType;
  /** The same in words, to follow "must be". */
  expected: string;
  /** Makes a value of a flag's text. `earlier` is its value so far, if the flag is repeated. */
  parse?(text: string, earlier: unknown): unknown;
  choices?: readonly string[];
}

export interface Option {
  check?: Check;
  default?: string | number;
  /** Such as "--top <n>". Without it, the option is for the library only. */
  flag?: string;
  help?: string;
  /** If set, the switch has a second flag that turns it off, such as --no-header, with this help. */
  helpWithNo?: string;
  /** Of an option that is an object: the fields that it may have. */
  fields?: string[];
  /** For a flag that has no check of its own. */
  parse?: Check["parse"];
  /** The heading under which the help lists the flag. */
  group?: string;
  /** Options whose flags cannot be given with this one. */
  conflicts?: string[];
  /** It changes how or where the work is done, but not its result, so cache keys leave it out. */
  incidental?: boolean;
}

/** A declaration for each of a call's options, in the order of the help. */
export type OptionTable<Options = Record<string, unknown>> = Record<keyof Options, Option>;

export function inGroup<Table extends OptionTable>(group: string, table: Table): Table {
  const entries = Object.entries(table).map(([name, option]) => [name, { ...option, group }]);
  return Object.fromEntries(entries);
}

/** The options of `table` that `others` does not have. */
export function without<Table extends OptionTable, Others extends OptionTable>(
  table: Table,
  others: Others,
): Omit<Table, keyof Others> {
  const entries = Object.entries(table).filter(([name]) => !Object.hasOwn(others, name));
  return Object.fromEntries(entries) as Omit<Table, keyof Others>;
}

/** The values that can change a call's result, by name, for a cache key. */
export function decisiveValues(table: OptionTable, options: object): [string, unknown][] {
  const values: Record<string, unknown> = Object.fromEntries(Object.entries(options));
  return Object.keys(table)
    .filter((name) => !table[name].incidental && values[name] !== undefined)
    .map((name) => [name, values[name]]);
}
