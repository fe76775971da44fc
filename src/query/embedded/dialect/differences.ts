// Differences from Neo4j that are not mended, and so are warned of. Lists and log() keep Ladybug's
// meaning since queries have been written for it. The others cannot be put into its Cypher.

import { KINDS } from "../../../hypergraph/kinds.ts";
import { aggregatesIn, callsIn, clausesOf, itemsOf, KEYWORDS } from "../../cypher/clauses.ts";
import { excerpt } from "../../cypher/doubts.ts";
import {
  allPieces,
  is,
  listsOf,
  nameOf,
  type Piece,
  sourceText,
  split,
} from "../../cypher/pieces.ts";
import type { Statement } from "../../cypher/statement.ts";
import { branchesOf, textValue, typeOf } from "../../cypher/types.ts";
import { LABELS, LINKS } from "../../graph/model.ts";
import { nameDoubts } from "./name-doubts.ts";
import { nullTests, outerNulls } from "./nulls.ts";

const FUNCTIONS: Record<string, string> = {
  log: "log() has the base 10 on the embedded engine, and e on Neo4j. On both, write log10(x), or log10(x) / log10(e()).",
  labels: "labels() gives one text on the embedded engine, and a list on Neo4j.",
  keys: "keys() also lists properties that are null on the embedded engine, and not on Neo4j.",
  id: "Each engine has its own numbering for id(). A vertex's key is the same on both.",
  timestamp:
    "timestamp() gives a time on the embedded engine, and an integer on Neo4j. On both, write datetime('2010-01-01').",
};

const BEFORE_A_LIST = [...KEYWORDS, ..."IN AND OR XOR NOT WHEN THEN ELSE DISTINCT BY".split(" ")];

/** Where both engines agree: [-1], and the first n as [..n] or [0..n] with n above 0. */
const SAME_INDEX = /^(-[1-9]\d*|0?\.\.[1-9]\d*)$/;

function indexes({ pieces }: Statement): string[] {
  return [...listsOf(pieces)].flatMap(([list]) =>
    list.flatMap((piece, at) => {
      const owner = list[at - 1];
      const isIndex =
        piece.type === "[" && owner && owner.type !== "symbol" && !is(owner, ...BEFORE_A_LIST);
      if (!isIndex || SAME_INDEX.test(sourceText(piece.inner).replace(/\s/g, ""))) return [];
      return [
        `In ${excerpt([piece])}, the embedded engine counts from 1 and includes the end of a slice. Neo4j counts from 0 and leaves the end out.`,
      ];
    }),
  );
}

/** Ladybug leaves out a DISTINCT that has nothing but constants to tell apart. */
function constantDistinct({ pieces, variables }: Statement): string[] {
  const constants = new Set<string | undefined>();
  const isConstant = (value: Piece[]): boolean =>
    aggregatesIn(value).length === 0 &&
    allPieces(value).every(
      (piece) =>
        piece.type === "parameter" ||
        ((!is(piece, "*") || value.length > 1) &&
          (constants.has(nameOf(piece)) || !variables.has(nameOf(piece) ?? ""))),
    );
  return clausesOf(pieces)
    .filter(({ keyword }) => keyword === "WITH")
    .flatMap((clause) => {
      const constant = itemsOf(clause).filter(({ value }) => isConstant(value));
      for (const { alias } of constant) constants.add(alias);
      return clause.isDistinct && constant.length === itemsOf(clause).length
        ? "The embedded engine ignores a WITH DISTINCT of constants alone. Write LIMIT 1 in its place."
        : [];
    });
}

/** Ladybug gives all values of a list or a CASE one type. That shows when an integer is then divided. */
function mixedValues(statement: Statement): string[] {
  const all = allPieces(statement.pieces);
  const mixed = [
    ...all
      .filter(({ type }) => type === "case")
      .map((piece) => ({ pieces: [piece], args: branchesOf(piece) })),
    ...all
      .filter(({ type }) => type === "[")
      .map((piece) => ({ pieces: [piece], args: split(piece.inner, ",") })),
    ...callsIn(statement.pieces).filter(({ name }) => name === "coalesce"),
  ].filter(({ pieces, args }) => {
    const types = args
      .filter((arg) => sourceText(arg) !== "0")
      .map((arg) => typeOf(arg, statement));
    const inside = new Set(allPieces(pieces));
    const isDivided = all.some((piece) => is(piece, "/") && !inside.has(piece));
    return isDivided && types.includes("integer") && types.includes("float");
  });
  const lists = Object.entries(statement.params).filter(([, value]) => {
    const types = Array.isArray(value) ? value.map((item) => typeof item) : [];
    return types.includes("string") && types.some((type) => /number|bigint|boolean/.test(type));
  });
  return [
    ...mixed.map(
      ({ pieces }) =>
        `The embedded engine makes floats of the integers in ${excerpt(pieces)}, which changes how they divide. Write 1.0 for 1.`,
    ),
    ...lists.map(
      ([name]) => `The embedded engine turns every item of $${name} into text, since some are.`,
    ),
  ];
}

/** Ladybug leaves out a path of no relationships if its node could have none of the types given. */
function emptyPaths({ patterns }: Statement): string[] {
  const linkOf = new Map(KINDS.map((kind) => [LABELS[kind], LINKS[kind]]));
  return patterns.flatMap(({ nodes, relationships }) =>
    relationships.flatMap(({ piece, range, labels: types }, at) => {
      if (range[1]?.text !== "0" || types.length === 0) return [];
      const canHave = (label: string): boolean =>
        label === "Tagging"
          ? types.some((type) => type !== "RELATED")
          : types.some((type) => type === "RELATED" || type === linkOf.get(label));
      return nodes[at].labels.length > 0 && nodes[at].labels.every(canHave)
        ? []
        : `In ${excerpt([piece])}, the embedded engine finds no path of length 0 from a node whose label has none of these relationships.`;
    }),
  );
}

function pathVariables({ pieces, patterns }: Statement): string[] {
  const all = allPieces(pieces);
  return patterns
    .flatMap(({ relationships }) => relationships)
    .filter(({ variable, range }) => variable !== undefined && range.length > 0)
    .filter(({ variable }) => all.filter((piece) => nameOf(piece) === variable).length > 1)
    .map(
      ({ variable }) =>
        `${variable} is a path on the embedded engine, and a list of relationships on Neo4j. On both, name the whole path and take relationships() of it.`,
    );
}

function functions(statement: Statement): string[] {
  return callsIn(statement.pieces).flatMap(({ name, args }) => {
    if (Object.hasOwn(FUNCTIONS, name)) return FUNCTIONS[name];
    if (name === "properties" && args.length === 1)
      return "properties() also gives those that are null on the embedded engine. Return the node or relationship itself.";
    if (name === "replace" && textValue(args[1] ?? [], statement) === "")
      return "replace() of the empty text changes nothing on the embedded engine, unlike on Neo4j.";
    const hasZone = /T.*[+-](?!00:00)\d\d:\d\d$/.test(textValue(args[0] ?? [], statement) ?? "");
    return name === "datetime" && hasZone
      ? "The embedded engine turns a time with a zone into UTC. Neo4j keeps the zone, and takes it into account in = and in fields such as hour."
      : [];
  });
}

export function differences(statement: Statement): string[] {
  return [
    indexes,
    nullTests,
    outerNulls,
    constantDistinct,
    mixedValues,
    emptyPaths,
    pathVariables,
    nameDoubts,
    functions,
  ].flatMap((find) => find(statement));
}
