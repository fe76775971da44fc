import { dotChart } from "../../display/html/dot-chart.ts";
import type { Figure } from "../../display/html/figure.ts";
import { COLOURS } from "../../display/html/figure.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { Habits } from "../../judge/ladder.ts";
import { STEPS } from "../../judge/ladder.ts";
import type { RawInBrief } from "../../judge/sampling.ts";

/** Each projection's distance from each null model. */
export function rungFigure(raw: RawInBrief, { projections }: Habits): Figure {
  const rows = projections.map((projection, index) => ({
    label: projectionName(projection),
    solid: raw.projections[index].ks.observedFiniteSize,
    hollow: projection.ks,
    third: projection.agreement?.ks,
  }));
  const svg = dotChart(
    {
      title: "Distance from each null model",
      description: "The KS distance of each projection of the raw data to each null model.",
      legend: [
        { label: "degrees only", colour: COLOURS.blue },
        { label: "users' habits", colour: COLOURS.green, hollow: true },
        { label: "agreement", colour: COLOURS.orange, diamond: true },
      ],
    },
    "KS distance",
    rows,
  );
  const values = projections.map(({ onto, via, steps, distinctPartners }, index) => [
    ...[onto, via.join(" "), rows[index].solid, rows[index].hollow, rows[index].third ?? null],
    distinctPartners.ks,
    ...STEPS.map((step) => steps[step]),
  ]);
  const header =
    "onto via ks_degrees ks_habits ks_agreement ks_distinct_partners finite_size multiple_tagging agreement remainder";
  return { name: "ladder-projections", svg, data: [header.split(" "), ...values] };
}
