// Conditional requests: asking a server for a file only if it is not the one seen before.
import type { IncomingHttpHeaders } from "node:http";
import { digestOf } from "../../../base/digest.ts";
import { digestOfUrl } from "./address.ts";

/** What is kept of a download, to know it again. It holds no secret. */
export interface Version {
  name: string;
  sha256: string;
  /** The server's Last-Modified, in milliseconds since 1970. */
  modified?: number;
  /** The headers that ask whether it has changed. */
  conditions: Record<string, string>;
  /** A digest of the request that they are for. */
  place: string;
}

/** What the headers of an answer say of its version. `asked` has led to `reached`. */
export function versionIn(
  { etag, date = "", "last-modified": lastModified = "" }: IncomingHttpHeaders,
  asked: URL,
  reached: URL,
): Omit<Version, "name" | "sha256"> {
  const modified = Date.parse(lastModified);
  const conditions: Version["conditions"] = {};
  if (etag) conditions["if-none-match"] = etag;
  // A file that was sent in the second of its last change may have changed again in that second.
  else if (modified < (Date.parse(date) || Date.now() - 1000)) {
    conditions["if-modified-since"] = lastModified;
  }
  const place = placeOf(asked, reached, conditions);
  return { conditions, place, ...(Number.isNaN(modified) ? {} : { modified }) };
}

/** None for another file than the known one, as when "latest" has come to redirect elsewhere. */
export function conditionsFor(
  known: Version | undefined,
  asked: URL,
  reached: URL,
): Version["conditions"] {
  return known && known.place === placeOf(asked, reached, known.conditions) ? known.conditions : {};
}

function placeOf(asked: URL, reached: URL, conditions: Version["conditions"]): string {
  // The query of a redirect is often a signature that is new each time. A date alone needs it.
  const query = "if-none-match" in conditions ? "" : reached.search;
  return digestOf([digestOfUrl(asked), reached.origin, reached.pathname, query]);
}
