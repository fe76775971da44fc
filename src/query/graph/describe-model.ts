import { paragraph } from "../../base/text/layout.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import {
  LABELS,
  LINKS,
  type PropertyType,
  propertiesOf,
  RELATED_PROPERTIES,
  TAGGING_PROPERTIES,
} from "./model.ts";

type Types = Record<string, PropertyType>;

export interface GraphSchema {
  nodes: { label: string; properties: Types }[];
  relationships: { type: string; from: string; to: string; properties: Types }[];
}

export function graphSchema(): GraphSchema {
  const related = Object.fromEntries(RELATED_PROPERTIES);
  return {
    nodes: [
      ...KINDS.map((kind) => ({
        label: LABELS[kind],
        properties: Object.fromEntries(propertiesOf(kind)),
      })),
      { label: "Tagging", properties: Object.fromEntries(TAGGING_PROPERTIES) },
    ],
    relationships: [
      ...KINDS.map((kind) => ({
        type: LINKS[kind],
        from: "Tagging",
        to: LABELS[kind],
        properties: {},
      })),
      ...KINDS.map((kind) => ({
        type: "RELATED",
        from: LABELS[kind],
        to: LABELS[kind],
        properties: related,
      })),
    ],
  };
}

/** Each pattern, with its properties below it in one line for each type. */
export function describeSchema({ nodes, relationships }: GraphSchema): string {
  const lines = (pattern: string, properties: Types): string[] => [
    pattern,
    ...[...new Set(Object.values(properties))].map((type) => {
      const names = Object.keys(properties).filter((name) => properties[name] === type);
      return paragraph(`${type}: ${names.join(", ")}`, "    ");
    }),
  ];
  return [
    ...nodes.flatMap(({ label, properties }) => lines(`(:${label})`, properties)),
    ...relationships.flatMap(({ type, from, to, properties }) =>
      lines(`(:${from})-[:${type}]->(:${to})`, properties),
    ),
  ].join("\n");
}
