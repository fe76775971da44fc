import { LINKS } from "../graph/model.ts";

/** A link of a tagging, such as `-[l:BY_USER]->`, or one that may be of several sorts. */
const LINK = (() => {
  const type = `(?:${Object.values(LINKS).join("|")})`;
  return new RegExp(`-\\[\\w*:${type}(?:\\|:?${type})*\\]-`, "g");
})();

/** Any dash that Ladybug takes, unless a value follows, as in `a - 1` or 'hip-hop'. */
const OTHER_DASH = /[\p{Pd}\u00ad\u2212](?! *[\w$('"])/u;

/**
 * False only where it is certain that RELATED makes no difference to a query. It goes by the text, so
 * that this holds for Cypher that hyperfolk cannot read too: every relationship of a pattern needs a dash.
 */
export function mayReadRelated(cypher: string): boolean {
  return /RELATED|CALL/i.test(cypher) || OTHER_DASH.test(cypher.replace(LINK, " "));
}
