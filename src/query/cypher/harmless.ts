// What `explore` lets through. A read-only query can still read and write files, fetch addresses
// and load extensions, so only plain queries of the graph pass.
import { InputError } from "../../base/errors.ts";
import { callsIn } from "./clauses.ts";
import { allPieces, is, listsOf, readCypher, sourceText } from "./pieces.ts";

const STARTS = ["MATCH", "OPTIONAL", "WITH", "UNWIND", "RETURN", "CALL"];
const OUTSIDE = "LOAD COPY EXPORT IMPORT ATTACH INSTALL UNINSTALL USE SHOW TERMINATE".split(" ");
const WRITES = "CREATE MERGE SET DELETE REMOVE DROP ALTER FOREACH".split(" ");
const PROCEDURES =
  /^(db\.(labels|relationshiptypes|propertykeys|schema\.\w+)|show_tables|table_info)$/;
/** Functions of any other namespace are from plug-ins, which can do anything. */
const NAMESPACES = /^((local)?(date)?time|date|duration|point|vector\.similarity)\.\w+$/;
/** Neo4j turns these into quotes and backslashes before it looks for the end of a string. */
const HIDDEN_QUOTE = /\\u+00(22|27|5c|60)/i;

function refusal(cause: string): InputError {
  return new InputError(
    `${cause} This page only reads the graph. For anything else, use "hyperfolk query".`,
  );
}

/**
 * Throws unless the query only reads the graph, and gives the text to run. That has no comments, since
 * an engine might end one elsewhere than this check does.
 */
export function harmless(cypher: string): string {
  const pieces = readCypher(cypher);
  if (pieces === null) throw new InputError("The query leaves a bracket, a quote or a CASE open.");
  if (HIDDEN_QUOTE.test(cypher)) throw refusal("Write quotes as they are, and not as \\u escapes.");
  for (const [list] of listsOf(pieces)) {
    for (const [at, piece] of list.entries()) {
      const word = piece.text.toUpperCase();
      if (is(list[at - 1], ".") && piece.type === "word") continue;
      if (is(piece, ...OUTSIDE)) throw refusal(`${word} reaches beyond the graph.`);
      if (is(piece, ...WRITES)) throw refusal(`${word} would change the graph.`);
      if (is(piece, ";")) throw new InputError("Run one statement at a time.");
      if (is(piece, "\\")) throw refusal("There is a backslash outside of quotes.");
      if (is(piece, "CALL") && !list[at + 1]?.end) checkProcedure(list.slice(at + 1));
    }
  }
  const first = pieces[Number(is(pieces[0], "EXPLAIN", "PROFILE"))];
  if (!is(first, ...STARTS))
    throw refusal("A query begins with MATCH, OPTIONAL MATCH, WITH, UNWIND or RETURN.");
  for (const { name } of callsIn(pieces)) {
    if (name.includes(".") && !NAMESPACES.test(name) && !PROCEDURES.test(name))
      throw refusal(`${name}() is not a part of Cypher itself.`);
  }
  for (const piece of allPieces(pieces).flatMap((each) => [each, each.end ?? each]))
    if (piece.space.includes("/")) piece.space = piece.space.replace(/[^\n]/g, " ");
  return sourceText(pieces);
}

function checkProcedure(following: Parameters<typeof callsIn>[0]): void {
  const call = callsIn(following).find(({ pieces }) => pieces[0] === following[0]);
  if (!call || !PROCEDURES.test(call.name))
    throw refusal("A procedure could reach beyond the graph.");
}
