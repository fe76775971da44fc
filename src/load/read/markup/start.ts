import type { TextFile } from "../files/text-file.ts";

const PROLOG = /^(?:\s+|<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)/is;

/** The name of an XML file's root element and of its first child, without loading a parser. */
export function firstElements(file: TextFile): [root?: string, child?: string] {
  let text = file.start;
  for (let skipped = PROLOG.exec(text); skipped; skipped = PROLOG.exec(text)) {
    text = text.slice(skipped[0].length);
  }
  const [, root, rest] = /^<([\w:-]+)(.*)/s.exec(text) ?? [];
  return [root, rest && /<([\w:-]+)[\s/>]/.exec(rest)?.[1]];
}
