import { counted, listed, percent } from "../../base/text/wording.ts";
import { KINDS, kindSetName } from "../../hypergraph/kinds.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import type { Components, Variant } from "../../judge/variant.ts";
import { largestShare } from "../../judge/variant.ts";
import type { Reply } from "./finding.ts";
import { maxBy } from "./finding.ts";

export function surfingReply({ components: [all, ...pairs], counts }: Variant): Reply {
  const reach = largestShare(all, counts, "resource");
  const { yes, mostly, partly } = THRESHOLDS.surfing;
  const shares = KINDS.map((kind) => `${percent(largestShare(all, counts, kind))} of ${kind}s`);
  const prediction = all.criterion.giant
    ? `theory predicts ${percent(all.predicted.resource ?? 0)} of resources`
    : "theory predicts no giant component";
  const pairReach = ({ kinds, largest }: Components): number =>
    kinds.reduce((sum, kind) => sum + (largest[kind] ?? 0), 0) /
    kinds.reduce((sum, kind) => sum + counts[kind], 0);
  const weakest = maxBy(pairs, (pair) => -pairReach(pair));
  const limit =
    pairReach(weakest) < mostly && reach >= mostly
      ? ` Through ${kindSetName(weakest.kinds)} alone it falls apart, into ${counted(weakest.count, "component")}.`
      : "";
  return {
    answer:
      reach >= yes ? "Yes." : reach >= mostly ? "Mostly." : reach >= partly ? "In part." : "No.",
    gist: `By going from one tagging to the next, one can reach ${percent(reach, 0)} of the resources.`,
    detail: `The largest component holds ${listed(shares)}; ${prediction}.${limit}`,
  };
}
