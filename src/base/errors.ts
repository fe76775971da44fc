/**
 * A failure whose message is written for the user: it names the place, the cause and the fix.
 *
 * @example
 * // A file is in the way of the folder.
 * await exportTaggings("tags.db", "tags.csv/copy.csv").catch((error) => {
 *   if (!(error instanceof HyperfolkError)) throw error;
 *   console.log(error.name); // → HyperfolkError
 * });
 */
export class HyperfolkError extends Error {
  override name = "HyperfolkError";
}

/**
 * A wrong call or unusable input. The command exits with code 2.
 *
 * @example
 * await stats("tags.db", { seed: -1 }).catch((error) => {
 *   if (!(error instanceof InputError)) throw error;
 *   console.log(error.message);
 *   // → The option seed is -1, but must be a whole number from 0 to 4294967295.
 * });
 */
export class InputError extends HyperfolkError {
  override name = "InputError";
}

/** The `code` that Node and SQLite put on their errors, or "". */
export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
