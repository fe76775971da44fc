// Some sites allow only one user to a resource, or only one tag. That is far from chance, but it is how
// the site was built, and no evidence of what its users do.
import type { Kind } from "../../hypergraph/kinds.ts";
import type { Projection, Variant } from "../../judge/variant.ts";

/** Whether no two vertices share one of the single kind `via`. */
function keepsApart({ via, observed }: Projection): boolean {
  return via.length === 1 && observed.edges === 0 && !observed.sample;
}

/** The projections that show a rule: they have no edge, although chance would give them many. */
function showingRules({ projections }: Variant): Projection[] {
  return projections.filter((each) => keepsApart(each) && each.verdict === "departs");
}

/** Whether a rule of the site decides how these kinds are joined, when they are taken alone. */
export function isRuled(raw: Variant, kinds: Kind[]): boolean {
  return showingRules(raw).some(({ onto, via }) =>
    kinds.every((kind) => kind === onto || kind === via[0]),
  );
}

/** "each resource has one owner". */
export function siteRules(raw: Variant): string[] {
  return showingRules(raw).map(
    ({ onto, via: [via] }) =>
      `each ${via} has one ${onto === "user" && via === "resource" ? "owner" : onto}`,
  );
}

/** Whether no resource has two users, by a rule or by chance. */
export function haveOwners({ projections }: Variant): boolean {
  return projections.some(
    (each) => each.onto === "user" && each.via[0] === "resource" && keepsApart(each),
  );
}
