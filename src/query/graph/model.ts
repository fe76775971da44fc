import { nearestName } from "../../base/text/nearest-name.ts";
import { capitalised } from "../../base/text/wording.ts";
import { type ByKind, KINDS, type Kind, projectionsOnto } from "../../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../../prune/rules.ts";

/** Part of every graph's fingerprint. Raise it when the same store would give another graph. */
export const GRAPH_VERSION = 4;

export const LABELS: ByKind<string> = { user: "User", resource: "Resource", tag: "Tag" };

/** The relationship from a tagging to its vertex of each kind. */
export const LINKS: ByKind<string> = { user: "BY_USER", resource: "ON_RESOURCE", tag: "WITH_TAG" };

/** In Neo4j, the second label of each node that hyperfolk wrote. It changes no other node. */
export const OWNED = "Hyperfolk";

/** "degree", "prunedDegree", "degreeViaUserTag". */
export function degreeProperty(variant: VariantName, via: readonly Kind[] = []): string {
  const base = variant === "raw" ? "degree" : "prunedDegree";
  return via.length === 0 ? base : `${base}Via${via.map(capitalised).join("")}`;
}

/** The integer properties of a vertex, which come after its key and name. */
export function measureNames(kind: Kind): string[] {
  const vias = [[], ...projectionsOnto(kind).map(({ via }) => via)];
  return [
    "component",
    "community",
    ...VARIANTS.flatMap((variant) => vias.map((via) => degreeProperty(variant, via))),
  ];
}

export type PropertyType = "string" | "integer" | "float" | "boolean" | "time";

export type Properties = [name: string, type: PropertyType][];

export function propertiesOf(kind: Kind): Properties {
  const measures = measureNames(kind).map((name): Properties[number] => [name, "integer"]);
  return [["key", "string"], ["name", "string"], ...measures];
}

export const TAGGING_PROPERTIES: Properties = [
  ["time", "time"],
  ["keptAfterPruning", "boolean"],
];

export const RELATED_PROPERTIES: Properties = [
  ["via", "string"],
  ["variant", "string"],
  ["shared", "integer"],
  ["jaccard", "float"],
  ["log10P", "float"],
  ["users", "integer"],
  ["weight", "float"],
];

/** A property has the same type wherever it occurs. */
export const PROPERTY_TYPES = new Map([
  ...KINDS.flatMap(propertiesOf),
  ...TAGGING_PROPERTIES,
  ...RELATED_PROPERTIES,
]);

export function mayBeMissing(property: string): boolean {
  return /^(time|community|log10P|users|weight|prunedDegreeVia\w+)$/.test(property);
}

/** Cypher that is true of a RELATED among one kind if hyperfolk wrote it. Any other is somebody else's. */
export function isOwnRelated(variable: string, kind: Kind): string {
  const list = (texts: readonly unknown[]): string => texts.map((text) => `'${text}'`).join(", ");
  const vias = projectionsOnto(kind).map(({ via }) => via);
  return `${variable}.via IN [${list(vias)}] AND ${variable}.variant IN [${list(VARIANTS)}]`;
}

/** Every label, type of relationship and property. */
export const MODEL_NAMES = [
  ...Object.values(LABELS),
  "Tagging",
  ...Object.values(LINKS),
  "RELATED",
  ...PROPERTY_TYPES.keys(),
];

/** For a name that the graph does not have. Labels begin with a capital, and properties do not. */
export function didYouMean(name: string): string {
  const isCapital = (text: string): boolean => text[0] === text[0].toUpperCase();
  const others = MODEL_NAMES.filter((each) => each !== name);
  const alike = others.filter((each) => isCapital(each) === isCapital(name));
  const meant = MODEL_NAMES.includes(name)
    ? undefined
    : (nearestName(name, alike) ?? nearestName(name, others));
  return meant ? `Did you mean ${meant}?` : '"hyperfolk query --schema" lists what there is.';
}
