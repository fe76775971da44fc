import { decodeHTMLAttribute } from "entities/decode";
import { InputError } from "../../../base/errors.ts";
import type { TextFile } from "../files/text-file.ts";
import { LIMITS, tooLong } from "../limits.ts";

export interface Anchor {
  href: string;
  tags: string;
  added: string;
}

const BEFORE_ANCHOR = /(?=<a\s)/i;
const ATTRIBUTE = /\s+([\w:-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+)))?/y;

/**
 * Visits each `<A>` of a bookmark file, or undefined for one whose attributes cannot be
 * read. Each is parsed alone: to an HTML parser, a lost quote would swallow the next.
 */
export async function forEachAnchor(
  file: TextFile,
  list: "DL" | "UL",
  visit: (anchor: Anchor | undefined, line: number, text: string) => void,
): Promise<void> {
  let line = 1;
  let openLists = 0;
  const listOrEnd = new RegExp(`<(/?)${list}[\\s>]|</(html|body)>\\s*$`, "gi");
  const take = (part: string): void => {
    if (/^<a\s/i.test(part)) visit(attributesOf(part), line, part.split("\n", 1)[0]);
    // Some programs close the page, but not their lists.
    for (const [, slash, end] of part.matchAll(listOrEnd))
      openLists = end ? 0 : openLists + (slash ? -1 : 1);
    for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) line++;
  };
  let pending = "";
  for await (const piece of file.pieces()) {
    const parts = (pending + piece).split(BEFORE_ANCHOR);
    pending = parts.pop() ?? "";
    for (const part of parts) take(part);
    if (pending.length > LIMITS.record) throw tooLong(file.path, line, "a bookmark");
  }
  take(pending);
  if (openLists <= 0) return;
  throw new InputError(
    `${file.path} is cut short: it ends on line ${line} with no </${list}> to close its list. Export it again.`,
  );
}

/** The anchors that the start of the file has. */
export function firstAnchors(file: TextFile): Anchor[] {
  return file.start
    .split(BEFORE_ANCHOR)
    .flatMap((part) => (/^<a\s/i.test(part) && attributesOf(part)) || []);
}

function attributesOf(anchor: string): Anchor | undefined {
  const attributes = new Map<string, string>();
  let end = "<a".length;
  ATTRIBUTE.lastIndex = end;
  for (let match = ATTRIBUTE.exec(anchor); match; match = ATTRIBUTE.exec(anchor)) {
    const [, name, double, single, bare] = match;
    attributes.set(name.toLowerCase(), double ?? single ?? bare ?? "");
    end = ATTRIBUTE.lastIndex;
  }
  if (!/^\s*\/?>/.test(anchor.slice(end))) return undefined;
  const decoded = (name: string): string => decodeHTMLAttribute(attributes.get(name) ?? "");
  return {
    href: decoded("href"),
    tags: decoded("tags"),
    added: decoded("add_date") || decoded("time_added"),
  };
}
