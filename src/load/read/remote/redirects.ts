import type { IncomingMessage } from "node:http";
import { basicAuth } from "./address.ts";
import { Failure, refusal } from "./failures.ts";
import { get, type Line } from "./request.ts";
import { conditionsFor, type Version } from "./version.ts";

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

/** The file's headers and unread body, and the URL at which it was found. */
export interface Answer {
  response: IncomingMessage;
  reached: URL;
}

/** Follows redirects to the file. Undefined if the server says that it is still the `known` one. */
export async function ask(
  asked: URL,
  known: Version | undefined,
  line: Line,
): Promise<Answer | undefined> {
  let reached = asked;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const conditions = conditionsFor(known, asked, reached);
    const isHome = reached.origin === asked.origin;
    const authorization = basicAuth(reached) ?? (isHome ? basicAuth(asked) : undefined);
    const headers = { accept: "*/*", "accept-encoding": "gzip", authorization, ...conditions };
    const response = await get(reached, headers, line);
    const { statusCode = 0 } = response;
    if (statusCode === 200 || statusCode === 203) return { response, reached };
    response.destroy();
    if (statusCode === 304 && Object.keys(conditions).length > 0) return undefined;
    const { location } = response.headers;
    if (!REDIRECTS.includes(statusCode) || !location) {
      throw refusal(response, isHome ? "the server" : `${reached.origin}, to which it redirects,`);
    }
    reached = follow(location, reached);
  }
  const fix = "It may need a browser's cookies. Download the file there, and load that.";
  throw new Failure("lasting", `it redirects more than ${MOST_REDIRECTS} times`, fix);
}

function follow(header: string, from: URL): URL {
  // Node reads a header as Latin-1, but servers write UTF-8.
  const location = header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (to?.protocol === "https:" || to?.protocol === from.protocol) return to;
  const where = to?.protocol === "http:" ? "from https to http" : "to no http or https URL";
  const fix = "If you trust it, download the file in another way, and load that.";
  throw new Failure("lasting", `it redirects ${where}`, fix);
}
