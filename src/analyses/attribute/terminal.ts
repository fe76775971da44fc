import { projectionName } from "../../hypergraph/kinds.ts";
import { blocks, paragraph, table } from "../../text/layout.ts";
import { counted, signed } from "../../text/wording.ts";
import { type Attribution, attributionSentence, CAUSES, seedEffect } from "./parts.ts";

export function describe(attribution: Attribution): string {
  const { projections, seeds } = attribution;
  const rows = projections.map((each) => [
    projectionName(each),
    each.gap.toFixed(2),
    ...CAUSES.map((cause) => signed(each.parts[cause], 2)),
  ]);
  const moved = Math.max(...projections.map(seedEffect)).toFixed(3);
  const bySeed =
    seeds.length > 1
      ? ` Over ${counted(seeds.length, "seed")} of pruning, no part moves by more than ${moved}.`
      : "";
  return blocks(
    table([
      [
        "KS distance to the formula",
        "gap",
        "finite size",
        "many tags",
        "many resources",
        "remainder",
      ],
      ...rows,
    ]),
    paragraph(attributionSentence(attribution) + bySeed, ""),
  );
}
