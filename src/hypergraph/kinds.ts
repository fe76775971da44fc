import { listed } from "../base/text/wording.ts";

export const KINDS = ["user", "resource", "tag"] as const;

export type Kind = (typeof KINDS)[number];

export type ByKind<T> = Record<Kind, T>;

export function byKind<T>(make: (kind: Kind) => T): ByKind<T> {
  return { user: make("user"), resource: make("resource"), tag: make("tag") };
}

/** As `byKind`, for work that has to be awaited. */
export async function byKindInTurn<T>(make: (kind: Kind) => Promise<T>): Promise<ByKind<T>> {
  return { user: await make("user"), resource: await make("resource"), tag: await make("tag") };
}

export function bySomeKinds<T>(
  kinds: readonly Kind[],
  make: (kind: Kind, index: number) => T,
): Partial<ByKind<T>> {
  return Object.fromEntries(kinds.map((kind, index) => [kind, make(kind, index)]));
}

export function otherKinds(kind: Kind): Kind[] {
  return KINDS.filter((other) => other !== kind);
}

/** The graph on the vertices of kind `onto` that joins two which share a vertex of a `via` kind. */
export interface ProjectionSpec {
  onto: Kind;
  via: Kind[];
}

export function projectionsOnto(onto: Kind): ProjectionSpec[] {
  const [first, second] = otherKinds(onto);
  return [[first], [second], [first, second]].map((via) => ({ onto, via }));
}

export const PROJECTIONS: readonly ProjectionSpec[] = KINDS.flatMap(projectionsOnto);

/** "resources via user and tag". */
export function projectionName({ onto, via }: ProjectionSpec): string {
  return `${onto}s via ${listed(via)}`;
}

/** The sets of kinds over which components are found: all three, then each pair. */
export const KIND_SETS: readonly Kind[][] = [
  ["user", "resource", "tag"],
  ["user", "resource"],
  ["user", "tag"],
  ["resource", "tag"],
];

/** "users and tags". */
export function kindSetName(kinds: readonly Kind[]): string {
  return listed(kinds.map((kind) => `${kind}s`));
}
