import { dotChart } from "../../display/html/dot-chart.ts";
import { type Figure, nullColour } from "../../display/html/figure.ts";
import { stepName } from "../../display/words/ladder.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { DRAWN_RUNGS, type Habits, rungIn, STEPS } from "../../judge/ladder.ts";
import type { RawProjections } from "../../judge/sampling.ts";
import { NULLS } from "../../nulls/all.ts";

/** Each projection's distance from each null model. */
export function rungFigure(raw: RawProjections, { projections }: Habits): Figure {
  const rows = projections.map((projection, index) => ({
    label: projectionName(projection),
    values: [
      raw.projections[index].ks.observedFiniteSize,
      ...DRAWN_RUNGS.map(({ name }) => rungIn(projection, name)?.ks),
    ],
  }));
  const svg = dotChart(
    {
      title: "Distance from each null model",
      description: "The KS distance of each projection of the raw data to each null model.",
      legend: NULLS.map(({ name, label }) => ({ label, colour: nullColour(name) })),
    },
    "KS distance",
    rows,
  );
  const values = projections.map(({ onto, via, steps, distinctPartners }, index) => [
    ...[onto, via.join(" "), ...rows[index].values.map((ks) => ks ?? null), distinctPartners.ks],
    ...STEPS.map((step) => steps[step]),
  ]);
  const header = [
    ...["onto", "via", ...NULLS.map(({ name }) => `ks_${name}`), "ks_distinct_partners"],
    ...STEPS.map((step) => stepName(step).replaceAll(" ", "_")),
  ];
  return { name: "ladder-projections", svg, data: [header, ...values] };
}
