import { listed, quoted, whole } from "../base/text/wording.ts";
import type { Named } from "../hypergraph/degrees.ts";
import { type ByKind, KINDS } from "../hypergraph/kinds.ts";

/** The part of a store that is analysed. The limits apply in this order, and before pruning. */
export interface View {
  /** The first and last moment that count, in ISO 8601. */
  since: string | null;
  until: string | null;
  dropTags: Named[];
  minDegree: ByKind<number>;
}

const TAGS_NAMED = 5;

/** "the taggings from 2008-01-01, without the tag "no-tag"". */
export function viewName({ since, until, dropTags, minDegree }: View): string {
  const period = [
    since && ` from ${since.replace("T00:00:00.000Z", "")}`,
    until && ` up to and including ${until.replace("T23:59:59.999Z", "")}`,
  ].join("");
  const tags = dropTags.slice(0, TAGS_NAMED).map(({ name }) => quoted(name));
  if (dropTags.length > TAGS_NAMED) tags.push(`${whole(dropTags.length - TAGS_NAMED)} more`);
  const bounded = KINDS.filter((kind) => minDegree[kind] > 1);
  const minima = KINDS.every((kind) => minDegree[kind] === minDegree.user)
    ? [`each vertex has at least ${whole(minDegree.user)}`]
    : bounded.map((kind) => `each ${kind} has at least ${whole(minDegree[kind])}`);
  const limits = [
    ...(tags.length > 0 ? [`without the tag${tags.length > 1 ? "s" : ""} ${listed(tags)}`] : []),
    ...(bounded.length > 0 ? [`in the core where ${listed(minima)}`] : []),
  ];
  return `the taggings${period}${period && limits.length > 0 ? "," : ""}${limits.map((limit) => ` ${limit}`).join(",")}`;
}
