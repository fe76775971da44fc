// Why a download has failed, in the user's terms. Nothing that a server has written is repeated,
// and no error is kept as a cause, since either might quote the URL with its secrets.
import { type IncomingMessage, STATUS_CODES } from "node:http";
import { errorCode } from "../../../base/errors.ts";

/**
 * "passing": another attempt may do better. "input": the URL is wrong, or may not be read.
 * "lasting": neither.
 */
type Nature = "passing" | "input" | "lasting";

/** The failure of one attempt. Its message is the cause, as a clause. */
export class Failure extends Error {
  readonly nature: Nature;
  readonly fix: string;
  /** How long the server has asked to be left alone. */
  waitSeconds: number | undefined;

  constructor(nature: Nature, cause: string, fix = "Try again later.") {
    super(cause);
    this.nature = nature;
    this.fix = fix;
  }
}

const PASSING_STATUSES = [408, 425, 429, 500, 502, 503, 504];

const SIGN_IN =
  "Check the token, or give a name and password as https://NAME:PASSWORD@HOST/PATH. They are not sent on to another site.";

const FIXES: Record<number, string> = {
  401: SIGN_IN,
  403: SIGN_IN,
  407: "Give the proxy's name and password in its variable, as http://NAME:PASSWORD@HOST:PORT.",
};

/** For an answer that is neither the file nor a redirect. `who` has given it. */
export function refusal({ statusCode = 0, headers }: IncomingMessage, who: string): Failure {
  const cause = `${who} answered ${statusCode} ${STATUS_CODES[statusCode] ?? ""}`.trimEnd();
  if (!PASSING_STATUSES.includes(statusCode)) {
    const fix = FIXES[statusCode] ?? "Check the URL, and put it in quotes.";
    return new Failure(statusCode < 500 ? "input" : "lasting", cause, fix);
  }
  const failure = new Failure("passing", cause);
  const after = headers["retry-after"] ?? "";
  const seconds = /^\d+$/.test(after)
    ? Number(after)
    : (Date.parse(after) - (Date.parse(headers.date ?? "") || Date.now())) / 1000;
  if (!Number.isNaN(seconds)) failure.waitSeconds = Math.max(0, seconds);
  return failure;
}

export function silence(what: string, seconds: number): Failure {
  const fix = "If the server is only slow, set HYPERFOLK_URL_TIMEOUT to more seconds.";
  return new Failure("passing", `${what} for ${seconds} s`, fix);
}

/** For an error of the network. `host` is the one that was called, which may be a proxy. */
export function unreachable(error: unknown, host: string): Failure {
  if (error instanceof Failure) return error;
  const code = errorCode(error) || "no reason given";
  const behindProxy =
    "Check the URL and the network. Behind a proxy, set HTTPS_PROXY or HTTP_PROXY.";
  if (code === "ENOTFOUND") return new Failure("lasting", `${host} is not known`, behindProxy);
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    const fix =
      "If it is your organisation's own, set NODE_EXTRA_CA_CERTS to the file of its issuer.";
    return new Failure("lasting", `the certificate of ${host} is not trusted (${code})`, fix);
  }
  if (/^(EPROTO$|ERR_SSL|HPE_)/.test(code)) {
    const fix = "Check the port, and whether it takes http or https.";
    return new Failure("lasting", `the answer of ${host} cannot be understood (${code})`, fix);
  }
  return new Failure("passing", `the connection to ${host} failed (${code})`, behindProxy);
}
