// Warnings for Cypher that is valid, but hardly what its writer meant, on either engine.
import { quoted } from "../../base/text/wording.ts";
import { PROPERTY_TYPES } from "../graph/model.ts";
import { BOUNDS, clausesOf } from "./clauses.ts";
import { allPieces, is, listsOf, nameOf, type Piece, sourceText, split } from "./pieces.ts";
import { elementsOf, type Statement } from "./statement.ts";
import { COMPARISONS, isNumeric, itemType, type Type, typeOf } from "./types.ts";

const NOUNS: Partial<Record<Type, string>> = {
  string: "text",
  integer: "a number",
  float: "a number",
  time: "a time",
  date: "a date",
};

/** Users' Cypher for a message. */
export function excerpt(pieces: Piece[]): string {
  return quoted(sourceText(pieces).replace(/\s+/g, " "));
}

function mismatch(place: string, left?: Type, right?: Type): string[] {
  const [a, b] = [left && NOUNS[left], right && NOUNS[right]];
  if (!a || !b || a === b) return [];
  const fix =
    isNumeric(left) !== isNumeric(right) && [left, right].includes("string")
      ? "Keys and names are text, so write '73' for a key and 73 for a degree."
      : "Write a time as datetime('2010-01-01').";
  return [
    `${place} compares ${a} with ${b}. Neo4j finds no match in that, and the embedded engine converts one side. ${fix}`,
  ];
}

/** Comparisons of unlike types, such as of a key with a number, or of a time with text. */
export function mismatches(statement: Statement): string[] {
  const compared = [...listsOf(statement.pieces)]
    .flatMap(([list]) => split(list, ...BOUNDS))
    .flatMap((part) => {
      const sides = split(part, ...COMPARISONS);
      if (sides.length !== 2) return [];
      const [left, right] = sides.map((side) => typeOf(side, statement));
      const isList = is(part[sides[0].length], "IN");
      return mismatch(excerpt(part), left, isList ? itemType(right) : right);
    });
  const inPatterns = elementsOf(statement)
    .flatMap(({ properties }) => properties)
    .flatMap(([name, value]) =>
      mismatch(
        quoted(`${name}: ${sourceText(value)}`),
        PROPERTY_TYPES.get(name),
        typeOf(value, statement),
      ),
    );
  return [...compared, ...inPatterns];
}

/** On Neo4j, a node of no label and no relationship also matches the marker of the sync. */
export function markerDoubts({ pieces }: Statement): string[] {
  const all = allPieces(pieces);
  const isLabelled = (name: string | undefined): boolean =>
    all.some((piece, at) => nameOf(piece) === name && is(all[at + 1], ":"));
  const [first, second] = clausesOf(pieces);
  const [node, ...others] = first?.keyword === "MATCH" ? first.body : [];
  const isBare = node?.type === "(" && node.inner.length <= 1 && others.length === 0;
  if (!isBare || second?.keyword === "MATCH") return [];
  if (second?.keyword === "WHERE" && isLabelled(nameOf(node.inner[0]))) return [];
  return [
    `${excerpt([node])} also matches the :HyperfolkSync node, which is no part of the folksonomy. To leave it out, write (n:User|Resource|Tag|Tagging).`,
  ];
}
