import type { MiddlewareHandler } from "hono";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { isSameSecret } from "../http/guard.ts";

/** The editor adds a stylesheet of its own, which needs the nonce. */
export const strictHeaders = secureHeaders({
  strictTransportSecurity: false,
  xFrameOptions: "DENY",
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'", NONCE],
    connectSrc: ["'self'"],
    imgSrc: ["data:"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
});

/** Another site can point a name of its own at this address, but that name then shows in Host. */
export const loopbackOnly: MiddlewareHandler = async (c, next) => {
  if (/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(c.req.header("host") ?? "")) return next();
  return c.text("This page answers only as 127.0.0.1 or localhost.", 403);
};

/** No cookie holds the token, since a browser would send that to every other port of this machine too. */
export function tokenRequired(token: string): MiddlewareHandler {
  return async (c, next) => {
    c.header("Cache-Control", "no-store");
    const given = c.req.header("authorization")?.replace(/^Bearer /, "") ?? c.req.query("token");
    if (isSameSecret(given ?? "", token)) return next();
    return c.text(
      'Open the whole address that "hyperfolk explore" printed. Its token is new at each start.',
      401,
    );
  };
}
