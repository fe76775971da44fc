// Warnings of labels, properties and variables that Ladybug takes in another way than Neo4j.
import { excerpt } from "../../cypher/doubts.ts";
import { is, listsOf, nameOf } from "../../cypher/pieces.ts";
import { elementsOf, type Statement } from "../../cypher/statement.ts";
import { typeOf } from "../../cypher/types.ts";
import { MODEL_NAMES, PROPERTY_TYPES } from "../../graph/model.ts";

export function nameDoubts(statement: Statement): string[] {
  const elements = elementsOf(statement);
  const properties = [...listsOf(statement.pieces)].flatMap(([list]) =>
    list.flatMap((piece, at) =>
      is(list[at - 1], ".") && statement.variables.get(nameOf(list[at - 2]) ?? "") === "element"
        ? (nameOf(piece) ?? [])
        : [],
    ),
  );
  const used = [
    ...properties,
    ...elements.flatMap((each) => [...each.labels, ...each.properties.map(([name]) => name)]),
  ];
  const variables = [...statement.variables.keys()];
  const inOtherCase = (name: string, among: string[]): string | undefined =>
    among.find((other) => other !== name && other.toLowerCase() === name.toLowerCase());
  return [
    ...used.flatMap((name) => {
      const meant = !MODEL_NAMES.includes(name) && inOtherCase(name, MODEL_NAMES);
      return meant
        ? `The embedded engine takes ${name} for ${meant}, but Neo4j does not. Write ${meant}.`
        : [];
    }),
    ...variables.flatMap((name, at) => {
      const twin = inOtherCase(name, variables.slice(0, at));
      return twin
        ? `The embedded engine takes the variables ${twin} and ${name} for one. Rename either.`
        : [];
    }),
    ...(used.includes("id")
      ? ["A tagging has an id only in the embedded graph, where it may change."]
      : []),
    ...statement.patterns
      .flatMap(({ nodes }) => nodes)
      .filter(({ piece }) => piece.inner.filter((each) => is(each, ":")).length > 1)
      .map(
        ({ piece }) =>
          `${excerpt([piece])} means any of these labels on the embedded engine, and all of them on Neo4j. For any, write :User|Tag.`,
      ),
    ...elements
      .flatMap((each) => each.properties)
      .filter(
        ([name, value]) =>
          PROPERTY_TYPES.get(name) === "integer" && typeOf(value, statement) === "float",
      )
      .map(
        ([name]) =>
          `The embedded engine rounds the float that a pattern gives for ${name}. Test it in a WHERE.`,
      ),
  ];
}
