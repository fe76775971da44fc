import { Failure } from "./failures.ts";

const variable = (name: string): string =>
  process.env[name] || process.env[name.toUpperCase()] || "";

/** The proxy that the usual variables name for this URL, if any. Node itself ignores them. */
export function proxyFor(url: URL): URL | undefined {
  const name = url.protocol === "https:" ? "https_proxy" : "http_proxy";
  const value = variable(name);
  if (value === "" || isExempt(url)) return undefined;
  const address = value.includes("://") ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  const cause = `${name.toUpperCase()} does not name an http or https proxy`;
  throw new Failure("input", cause, "Set it to http://HOST:PORT, or unset it.");
}

/** An entry of NO_PROXY is `*`, or a host with all below it, and perhaps a port. */
function isExempt(url: URL): boolean {
  const host = `.${hostOf(url)}`;
  return variable("no_proxy")
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((entry) => entry.replace(/^\*?\.|[[\]]/g, ""))
    .some(
      (entry) =>
        entry === "*" ||
        host.endsWith(`.${entry}`) ||
        `${host}:${portOf(url)}`.endsWith(`.${entry}`),
    );
}

/** Without the brackets around an IPv6 address. */
export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, "");
}

export function portOf({ port, protocol }: URL): number {
  return Number(port) || (protocol === "https:" ? 443 : 80);
}
