// URLs as input. Importing this file loads no network code. docs/input.md has the behaviour.
//
// A URL as the user gave it may hold a password or a token. Pass it through `displayUrl` before it
// goes into a message, a page, a log or JSON. Errors, warnings and paths from here are safe to show.
import type { Listeners } from "../../../base/progress.ts";
import type { LocalCopy } from "./local-copy.ts";

export { displayUrl, isUrl, parseUrl } from "./address.ts";
export type { LocalCopy };

/**
 * Keeps a copy of the URL's file below `folder` up to date, and gives its path. Load that path as any
 * other file: `readInputs` and `listInputFiles` take no URLs.
 *
 * - It asks with the ETag or Last-Modified of the last call, so an unchanged file is not sent again.
 *   If the server sends it all the same, the bytes are compared. An unchanged copy keeps its stamp.
 * - The copy is replaced in one step, and only by a whole download, so it need not be left to rest.
 *   After a failure or an abort, the old copy is as it was.
 * - `changed` compares with the last call, not with the last load, which may have failed.
 * - The folder is made if it is missing, and may be removed between calls. Several URLs may share
 *   it: those that differ only in their file's name then lie side by side, as look-up files must.
 *   For one URL and folder, make one call at a time.
 *
 * It throws an `InputError` if the URL is malformed, the server refuses it (401, 403, 404 and so on)
 * or it gives a web page, and a `HyperfolkError` if the network or the server fails. Failures that may
 * pass are first tried again for some seconds, each with a warning. HYPERFOLK_URL_ATTEMPTS=1 turns that off.
 */
export async function keepCopy(
  url: string,
  folder: string,
  listeners: Listeners = {},
): Promise<LocalCopy> {
  return (await import("./local-copy.ts")).updateCopy(url, folder, listeners);
}
