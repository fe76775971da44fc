import { InputError } from "../../../base/errors.ts";
import { listed, quoted } from "../../../base/text/wording.ts";

const choices = (names: string[]): string =>
  listed(
    names.slice(0, 20).map((name) => quoted(name)),
    "or",
  );

/** The one that `--table` names. */
export function namedTable<T extends { name: string }>(
  tables: T[],
  wanted: string,
  path: string,
  noun: string,
): T {
  const found =
    tables.find(({ name }) => name === wanted) ??
    tables.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  const others = tables.length > 0 ? ` Use ${choices(tables.map(({ name }) => name))}.` : "";
  throw new InputError(`${path} has no ${noun} ${quoted(wanted)}.${others}`);
}

export function severalTables(tables: { name: string }[], path: string, noun: string): InputError {
  return new InputError(
    `${path}: the taggings could be in the ${noun} ${choices(tables.map(({ name }) => name))}. Choose one with --table NAME.`,
  );
}
