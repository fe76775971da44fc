import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { counted, small, whole } from "../../base/text/wording.ts";
import { kindSetName, projectionName } from "../../hypergraph/kinds.ts";
import type { Ensemble } from "../../judge/ensemble.ts";
import type { MonteCarlo } from "../../judge/statistics/monte-carlo.ts";
import { nullModel } from "../../nulls/all.ts";

export function describe({ null: name, shuffles, projections, components }: Ensemble): string {
  const cells = (
    { observed, low, high, p }: MonteCarlo,
    format: (value: number) => string,
  ): string[] => [format(observed), `${format(low)} to ${format(high)}`, small(p)];
  const columns = ["data", "95% of shuffles", "p"];
  return blocks(
    table([
      [
        `KS distance to the ${name === "degrees" ? "finite-size prediction" : `${name} null`}`,
        ...columns,
      ],
      ...projections.map((each) => [
        projectionName(each),
        ...cells(each.ks.observedNull ?? each.ks.observedFiniteSize, (value) => value.toFixed(3)),
      ]),
    ]),
    table([
      ["vertices in the largest component", ...columns],
      ...components.map(({ kinds, largest }) => [kindSetName(kinds), ...cells(largest, whole)]),
    ]),
    paragraph(
      `A shuffle keeps ${nullModel(name).keeps}. With ${counted(shuffles, "shuffle")}, p is at least ${small(1 / (shuffles + 1))}, and twice that for the components, which are tested on both sides.`,
      "",
    ),
  );
}
