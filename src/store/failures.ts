import { errorCode, errorMessage, HyperfolkError, InputError } from "../base/errors.ts";

export function notAStore(path: string): InputError {
  return new InputError(
    `${path} is not a hyperfolk store, and was left untouched. If it is an export, load it with "hyperfolk run", or name a store before it: "hyperfolk ingest STORE INPUT".`,
  );
}

export function emptyStore(path: string): InputError {
  return new InputError(`${path} holds no taggings. Add some with "hyperfolk ingest STORE INPUT".`);
}

/** Says in the user's terms what one of SQLite's errors means. Other errors pass through. */
export function explainFailure(error: unknown, path: string, waitSeconds: number): unknown {
  const cause = { cause: error };
  switch (/^SQLITE_([A-Z]+)/.exec(errorCode(error))?.[1]) {
    case "NOTADB":
      return notAStore(path);
    case "CORRUPT":
      return new InputError(
        `${path} is damaged or cut short. Restore it from a copy, or delete it and load the exports again.`,
        cause,
      );
    case "BUSY":
      return new HyperfolkError(
        `${path} is in use by another process, still after ${waitSeconds} s. Try again when that has finished, or wait longer with --wait SECONDS.`,
        cause,
      );
    case "FULL":
    case "IOERR":
      return new HyperfolkError(
        `Could not write ${path}: ${errorMessage(error)}. The store is as it was. Check that its disk and the temporary folder have free space, and try again.`,
        cause,
      );
    case "READONLY":
    case "CANTOPEN":
      return new HyperfolkError(
        `Could not use ${path}: ${errorMessage(error)}. Check the permissions of the file and of its folder.`,
        cause,
      );
    default:
      return error;
  }
}
