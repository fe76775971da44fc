import { createHash, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import { hostname } from "node:os";
import type { Context, MiddlewareHandler } from "hono";
import { InputError } from "../../base/errors.ts";

const SHORTEST_TOKEN = 16;

export interface AccessOptions {
  /** The address to listen on. Default "127.0.0.1". Any but loopback needs a token. */
  host?: string;
  /** Asked of every request, as a bearer token or a password. Default: HYPERFOLK_TOKEN. */
  token?: string;
  /** Further names by which browsers reach the service, such as that of a proxy. They need a token. */
  allowHosts?: string[];
}

export interface Access {
  host: string;
  token: string | undefined;
  /** The names that a Host header may have, besides numeric addresses. */
  names: string[];
}

export function accessOf({
  host = "127.0.0.1",
  token: given,
  allowHosts = [],
}: AccessOptions): Access {
  const token = given ?? (process.env.HYPERFOLK_TOKEN || undefined);
  const loopback =
    host === "localhost" || host === "::1" || (isIP(host) === 4 && host.startsWith("127."));
  const advice = `Set HYPERFOLK_TOKEN to a secret of ${SHORTEST_TOKEN} or more characters, such as the output of "openssl rand -hex 16".`;
  if (token === undefined && (!loopback || allowHosts.length > 0)) {
    const reach = loopback ? `--allow-host ${allowHosts[0]}` : `--host ${host}`;
    throw new InputError(
      `With ${reach}, other machines can reach the service, so it needs a token. ${advice}`,
    );
  }
  if (token !== undefined && token.length < SHORTEST_TOKEN) {
    throw new InputError(`The token is too short. ${advice}`);
  }
  const own = loopback ? [] : [host, hostname()];
  const allowed = allowHosts.map((name) => {
    const url = urlOf(name);
    if (url) return url.hostname;
    throw new InputError(
      `--allow-host ${name} is no host name. Write it like reports.example.org.`,
    );
  });
  return {
    host,
    token,
    names: ["localhost", ...own.map((name) => name.toLowerCase()), ...allowed],
  };
}

function urlOf(host: string): URL | undefined {
  const text = `http://${host}`;
  return /^[^/@\\?#]+$/.test(host) && URL.canParse(text) ? new URL(text) : undefined;
}

/**
 * Keeps other sites' pages out. One that points its own name at this address gives itself away in
 * Host, and one that sends a request from its own origin, in Origin or Sec-Fetch-Site.
 */
export function sameSiteOnly({ names }: Pick<Access, "names">): MiddlewareHandler {
  return async (c, next) => {
    const host = urlOf(c.req.header("host") ?? "");
    if (!host || !(names.includes(host.hostname) || isIP(host.hostname.replace(/^\[|\]$/g, "")))) {
      return c.text(
        "This host name is not one of the service's. Allow it with --allow-host NAME.",
        403,
      );
    }
    const origin = c.req.header("origin");
    // A proxy may have changed Host, or dropped its port. The page's own script then shows itself by
    // a header, which a browser lets no other origin send without the service's leave.
    const foreignOrigin =
      origin !== undefined &&
      c.req.header("x-requested-with") !== "hyperfolk" &&
      urlOf(origin.replace(/^https?:\/\//, ""))?.host !== host.host;
    const foreignSite = !["same-origin", "none"].includes(c.req.header("sec-fetch-site") ?? "none");
    // A link from elsewhere may open a page, since the site that has the link cannot read it.
    const link = c.req.method === "GET" && c.req.header("sec-fetch-dest") === "document";
    if (foreignOrigin || (foreignSite && !link))
      return c.text("Requests from other sites are refused.", 403);
    await next();
  };
}

/** Takes the same time wherever they differ. */
export function isSameSecret(given: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

/** Whether the request may see everything: it has the token, or none is set. */
export function isTrusted(c: Context, { token }: Access): boolean {
  return token === undefined || isSameSecret(presented(c), token);
}

export function tokenRequired(access: Access): MiddlewareHandler {
  return async (c, next) => {
    if (isTrusted(c, access)) return next();
    c.header("WWW-Authenticate", 'Basic realm="hyperfolk", charset="UTF-8"');
    return c.text(
      "Give the token: as the password, with any user name, or as a bearer token.",
      401,
    );
  };
}

function presented(c: Context): string {
  const [, scheme = "", value = ""] =
    /^(\S+) +(.*)$/.exec(c.req.header("authorization") ?? "") ?? [];
  if (scheme.toLowerCase() !== "basic") return value;
  return Buffer.from(value, "base64")
    .toString()
    .replace(/^[^:]*:/, "");
}
