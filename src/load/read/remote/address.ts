// A URL may carry secrets in its user info, query and fragment. Only `displayUrl` and the names
// made here may be shown or stored.
import { unescape as decode } from "node:querystring";
import { digestOf } from "../../../base/digest.ts";
import { InputError } from "../../../base/errors.ts";

/** The longest name that file systems take is 255 bytes. */
const LONGEST_NAME = 200;

const SCHEME = /^\s*([a-z][a-z\d+.-]+:\/\/)/i;

/** Whether an input is a URL of any kind, such as `s3://…`. */
export function hasScheme(input: string): boolean {
  return SCHEME.test(input);
}

/** Whether an input is an http or https URL, well-formed or not, and so no path or glob. */
export function isUrl(input: string): boolean {
  return /^\s*https?:\/\//i.test(input);
}

/**
 * The URL without user name, password, query and fragment: `https://example.org/a/tags.csv`.
 * It never throws, and gives a path back as it is, so any input may be passed through it.
 */
export function displayUrl(input: string): string {
  const scheme = SCHEME.exec(input)?.[1];
  if (scheme === undefined) return input;
  // There is no telling which part of a malformed URL is the password.
  if (!URL.canParse(input)) return `${scheme}…`;
  const url = new URL(input);
  return `${url.protocol}//${url.host}${plainPath(url)}`;
}

/** Java's servers put a session's token into the path, as in `/tags.csv;jsessionid=…`. */
function plainPath({ pathname }: URL): string {
  return pathname.replace(/;[^/=]*=[^/]*/g, "");
}

/** Throws an `InputError`, which repeats nothing of the URL, if that is malformed. */
export function parseUrl(input: string): URL {
  if (URL.canParse(input)) return new URL(input);
  throw new InputError(
    `${displayUrl(input)} is not a valid URL. Check its host and port. In a password, write / as %2F, ? as %3F and # as %23.`,
  );
}

/** Tells one URL from another in a record on disk. The password is no part of it. */
export function digestOfUrl({ username, origin, pathname, search }: URL): string {
  return digestOf([username, origin, pathname, search]);
}

/** The value of an Authorization header, if the URL has user info. */
export function basicAuth({ username, password }: URL): string | undefined {
  if (username === "" && password === "") return undefined;
  return `Basic ${Buffer.from(`${decode(username)}:${decode(password)}`).toString("base64")}`;
}

/** The last part of the URL's path as a file name, or else its host. */
export function nameInUrl(url: URL): string {
  const last = plainPath(url).split("/").findLast(Boolean) ?? "";
  return safeName(decode(last)) || safeName(url.hostname) || "download";
}

/** The name that the server gives, else that in the URL, or in its redirect if only that has an extension. */
export function nameOfDownload(asked: URL, reached: URL, disposition = ""): string {
  const encoded = /\bfilename\*\s*=\s*utf-8'[^']*'([^;\s]+)/i.exec(disposition)?.[1];
  const [, inQuotes, bare] = /\bfilename\s*=\s*(?:"([^"]*)"|([^;]+))/i.exec(disposition) ?? [];
  const given = safeName(encoded ? decode(encoded) : (inQuotes ?? bare ?? ""));
  const withExtension = [asked, reached].find((url) => /\.[a-z]\w{1,7}$/i.test(plainPath(url)));
  return given || nameInUrl(withExtension ?? asked);
}

/** A name that leads into no other folder, is not hidden, and is no glob. It may be empty. */
function safeName(name: string): string {
  const last = name.split(/[\\/]/).at(-1) ?? "";
  const characters = [...last.replace(/[\p{C}<>:"|*?[\]{}]/gu, "_").slice(-LONGEST_NAME)];
  while (Buffer.byteLength(characters.join("")) > LONGEST_NAME) characters.shift();
  return characters
    .join("")
    .replace(/^[.~\s]+/, "")
    .trimEnd();
}
