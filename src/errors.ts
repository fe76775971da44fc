/** A failure whose message is written for the user: it names the place, the cause and the fix. */
export class HyperfolkError extends Error {
  override name = "HyperfolkError";
}

/** A wrong call or unusable input. The command exits with code 2. */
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
