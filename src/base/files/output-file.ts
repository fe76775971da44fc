import { type Stats, statSync } from "node:fs";
import { InputError } from "../errors.ts";

/** A slip of the hand must not put a CSV file in the place of the store. */
export function refuseToOverwrite(store: string, file: string | undefined): void {
  if (!file) return;
  const [a, b] = [store, file].map(statOrNothing);
  if (a === undefined || a.ino !== b?.ino || a.dev !== b.dev) return;
  throw new InputError(`${file} is the store itself. Write to another file.`);
}

/** If the path cannot be used, the writing will say why. */
function statOrNothing(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
