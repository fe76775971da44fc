import { dotChart } from "../../display/html/dot-chart.ts";
import { COLOURS, type Figure } from "../../display/html/figure.ts";
import { largestShare } from "../../judge/variant.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { ReportCore } from "../analysis.ts";

export function componentFigure({ variants }: ReportCore, variant: VariantName): Figure {
  const name = `components-${variant}`;
  const { components, counts } = variants[variant];
  const rows = components.flatMap((set) =>
    set.kinds.map((kind) => ({
      set,
      kind,
      label: `${kind}s, ${set.kinds.length === 3 ? "all three kinds" : `with ${set.kinds.find((other) => other !== kind)}s only`}`,
      values: [largestShare(set, counts, kind), set.predicted[kind] ?? 0],
    })),
  );
  const svg = dotChart(
    {
      title: `Largest component, ${variant}`,
      description: "The share of each kind's vertices in it, measured and predicted.",
      legend: [
        { label: "measured", colour: COLOURS.ink },
        { label: "predicted", colour: COLOURS.vermilion },
      ],
    },
    "Share in the largest component",
    rows,
  );
  const data = rows.map(({ set, kind, values }) => [
    set.kinds.join(" "),
    set.count,
    kind,
    set.largest[kind] ?? 0,
    ...values,
  ]);
  const header = ["kinds", "components", "kind", "in_largest", "measured_share", "predicted_share"];
  return { name, svg, data: [header, ...data] };
}
