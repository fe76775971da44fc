// The nodes and relationships of patterns such as (a:Tag)-[r:RELATED*1..2]->(b).
import { is, nameOf, type Piece, split } from "./pieces.ts";

/** A node or a relationship. */
export interface Element {
  /** Of a relationship that has no bracket, as in `-->`, its first dash. */
  piece: Piece;
  variable: string | undefined;
  /** Its labels or types. */
  labels: string[];
  properties: [name: string, value: Piece[]][];
  /** Of a relationship of variable length: the star, and what follows it up to the properties. */
  range: Piece[];
}

export interface Pattern {
  nodes: Element[];
  relationships: Element[];
}

function elementOf(piece: Piece): Element {
  const { inner } = piece;
  const mapAt = inner.findIndex((each) => each.type === "{" || is(each, "WHERE"));
  const head = mapAt < 0 ? inner : inner.slice(0, mapAt);
  const starAt = head.findIndex((each) => is(each, "*"));
  const named = starAt < 0 ? head : head.slice(0, starAt);
  return {
    piece,
    variable: nameOf(named[0]),
    labels: named.flatMap((each, at) => (at > 0 ? (nameOf(each) ?? []) : [])),
    properties: split(inner[mapAt]?.inner ?? [], ",").flatMap(([key, , ...value]) =>
      key ? [[nameOf(key) ?? "", value]] : [],
    ),
    range: starAt < 0 ? [] : head.slice(starAt),
  };
}

/** The relationship that begins at this place, and the place of the node after it. */
function relationshipAt(list: Piece[], start: number): [Element, number] | undefined {
  let at = start + Number(is(list[start], "<"));
  const dash = list[at++];
  const bracket = list[at]?.type === "[" ? list[at++] : undefined;
  if (!is(dash, "-") || !is(list[at++], "-")) return undefined;
  at += Number(is(list[at], ">"));
  return list[at]?.type === "(" ? [elementOf(bracket ?? dash), at] : undefined;
}

/**
 * The patterns in one list, and not those in its brackets. Outside of a MATCH, a node alone cannot be
 * told from an expression in brackets, so there a pattern needs a relationship.
 */
export function patternsIn(list: Piece[], inMatch: boolean): Pattern[] {
  const patterns: Pattern[] = [];
  for (let at = 0; at < list.length; at++) {
    if (list[at].type !== "(") continue;
    if (inMatch && list[at].inner[0]?.type === "(") {
      patterns.push(...patternsIn(list[at].inner, true));
      continue;
    }
    const pattern: Pattern = { nodes: [elementOf(list[at])], relationships: [] };
    for (let next = relationshipAt(list, at + 1); next; next = relationshipAt(list, at + 1)) {
      at = next[1];
      pattern.relationships.push(next[0]);
      pattern.nodes.push(elementOf(list[at]));
    }
    if (inMatch || pattern.relationships.length > 0) patterns.push(pattern);
  }
  return patterns;
}
