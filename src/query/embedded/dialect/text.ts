// The engines treat a few letters differently. Most folksonomies have none of them, so the warning is
// given only if the query or the graph has one.
import { callsIn } from "../../cypher/clauses.ts";
import { allPieces, is, sourceText } from "../../cypher/pieces.ts";
import type { Statement } from "../../cypher/statement.ts";
import { typeOf } from "../../cypher/types.ts";
import { leavesOf } from "../../parameters.ts";
import type { TextDoubt } from "../protocol.ts";

const JOINED = {
  letters: "[\\p{M}\r\u200d\u{1f1e6}-\u{1f1ff}\u{1f3fb}-\u{1f3ff}]",
  message:
    "Some text here has characters that show as one, such as a letter and its accent. The embedded engine counts those as one, and Neo4j as several.",
};

const CASED = {
  letters: "[ßİΣŉǰΐΰ\ufb00-\ufb06]",
  message:
    "Some text here has letters such as ß, İ or Σ, whose other case differs between the engines.",
};

const IGNORING_CASE =
  "In a regular expression, (?i) covers all letters on the embedded engine, but only ASCII on Neo4j.";

export function textDoubts(statement: Statement): TextDoubt[] {
  const { pieces, params } = statement;
  const calls = callsIn(pieces);
  const counts = calls.some(
    ({ name, args }) =>
      /^(substring|left|right)$/.test(name) ||
      (/^(size|reverse)$/.test(name) && typeOf(args[0] ?? [], statement) === "string"),
  );
  const changesCase = calls.some(({ name }) => /^(to)?(upper|lower)$/.test(name));
  const own = [sourceText(pieces).replaceAll("\r", ""), ...leavesOf(params)].join(" ");
  const doubts = [...(counts ? [JOINED] : []), ...(changesCase ? [CASED] : [])].map((doubt) => ({
    ...doubt,
    isCertain: new RegExp(doubt.letters, "u").test(own),
  }));
  const ignoresCase = allPieces(pieces).some((piece) => is(piece, "=~")) && own.includes("(?i)");
  if (ignoresCase && /[^\P{L}\p{ASCII}]/u.test(own))
    doubts.push({ letters: "", isCertain: true, message: IGNORING_CASE });
  return doubts;
}
