import { KINDS } from "../../hypergraph/kinds.ts";
import {
  LABELS,
  LINKS,
  type Properties,
  type PropertyType,
  propertiesOf,
  RELATED_PROPERTIES,
  TAGGING_PROPERTIES,
} from "../graph/model.ts";

const TYPES: Record<PropertyType, string> = {
  string: "STRING",
  integer: "INT64",
  float: "DOUBLE",
  boolean: "BOOLEAN",
  time: "TIMESTAMP",
};

const typed = (properties: Properties): string[] =>
  properties.map(([name, type]) => `${name} ${TYPES[type]}`);

/** The statements that make an empty graph. */
export function tableDefinitions(): string[] {
  const pairs = KINDS.map((kind) => `FROM ${LABELS[kind]} TO ${LABELS[kind]}`);
  return [
    ...KINDS.map(
      (kind) => `CREATE NODE TABLE ${LABELS[kind]}(${typed(propertiesOf(kind))}, PRIMARY KEY(key))`,
    ),
    `CREATE NODE TABLE Tagging(id INT64, ${typed(TAGGING_PROPERTIES)}, PRIMARY KEY(id))`,
    ...KINDS.map((kind) => `CREATE REL TABLE ${LINKS[kind]}(FROM Tagging TO ${LABELS[kind]})`),
    `CREATE REL TABLE RELATED(${[...pairs, ...typed(RELATED_PROPERTIES)]})`,
  ];
}
