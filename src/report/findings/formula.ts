import { amount, counted } from "../../base/text/wording.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { Evidence, Reply } from "./finding.ts";
import { departs, maxBy, spelled } from "./finding.ts";

const isPaperCase = ({ onto, via }: ProjectionSpec): boolean =>
  onto === "resource" && via.length === 2;

export function formulaReply({ variants: { raw, pruned }, habits, thinned }: Evidence): Reply {
  const [inRaw, inPruned] = [raw, pruned].map(
    ({ projections }) => projections.filter(({ formulaApplies }) => formulaApplies).length,
  );
  const [before, after] = [raw, pruned].map(({ projections }) =>
    projections.find(isPaperCase)?.ks.observedTheory.toFixed(2),
  );
  const subset = thinned?.projections.find(isPaperCase)?.ks.observedTheory.toFixed(2);
  const distinct = habits?.projections.find(isPaperCase)?.distinctPartners.ks.toFixed(2);
  const paperCase = [
    `For resources via user and tag, the paper's own case, the distance from data to formula is ${before} raw and ${after} pruned.`,
    subset && `A random subset of the pruned size has ${subset}.`,
    distinct &&
      `With each vertex's distinct partners in place of its taggings, the formula is ${distinct} from the raw data.`,
  ]
    .filter(Boolean)
    .join(" ");
  const failing = raw.projections.filter(({ formulaApplies }) => !formulaApplies);
  // That the formula applies says that it describes chance, and not that it describes the data.
  const misfits = (inRaw === inPruned ? raw : pruned).projections.filter(
    (projection) => projection.formulaApplies && departs(projection),
  ).length;
  const applies =
    inRaw === inPruned
      ? `To ${spelled(inRaw)} of the nine projections.`
      : `To ${spelled(inRaw)} of the nine projections; to ${spelled(inPruned)} once pruned.`;
  const answer =
    misfits > 0 ? `${applies} But the data departs from it in ${spelled(misfits)}.` : applies;
  const left = pruned.projections.filter(({ formulaApplies }) => !formulaApplies);
  const remainder =
    left.length > 0 && left.length <= 3
      ? `Once pruned, it fails for ${left.map(projectionName).join(", and for ")}. `
      : "";
  const gist = `That formula, by Ghoshal and others, is for chance in an infinite network. It applies where it also describes chance at this size, whether or not the data follows it. ${failing.length === 0 ? "This data is large enough for it." : "Where it fails, this data is too small or too dense."}${inRaw === inPruned ? "" : " Pruning throws the multiple tagging away."}`;
  if (failing.length === 0) return { answer, gist, detail: remainder + paperCase };

  const worst = maxBy(failing, ({ ks }) => ks.theoryFiniteSize);
  const vertices = raw.counts[worst.onto];
  const example =
    worst.theory.mean > vertices - 1
      ? `for ${projectionName(worst)} it predicts ${amount(worst.theory.mean)} neighbours on average, among ${counted(vertices, worst.onto)}`
      : `for ${projectionName(worst)} it is ${worst.ks.theoryFiniteSize.toFixed(2)} away from what chance gives`;
  return {
    answer,
    gist,
    detail: `It assumes an infinite network and counts a neighbour once per path, so at this size it can miss even random data: ${example}. ${remainder}${paperCase}`,
  };
}
